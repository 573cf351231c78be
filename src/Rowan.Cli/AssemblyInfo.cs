[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Rowan.Tests")]
