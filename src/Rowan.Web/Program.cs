[assembly: System.Runtime.Versioning.SupportedOSPlatform("browser")]

// The runtime needs an entry point, but the worker only calls Requests.Answer.
return;
