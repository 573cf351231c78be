using System.Runtime.InteropServices;

namespace Rowan.Cli.Files;

/// <summary>Something to undo unless the work succeeds: when it is disposed, or at a signal.</summary>
internal sealed class Cleanup : IDisposable
{
    private const PosixSignal FileSizeLimitExceeded = (PosixSignal)25;

    // A shell reports a process that a signal ended as this plus the signal's number.
    private const int EndedBySignal = 128;

    private static readonly Lock Gate = new();
    private static readonly List<Cleanup> Pending = [];
    private static readonly List<PosixSignalRegistration> Handlers = [];

    private readonly Action undo;

    private Cleanup(Action undo) => this.undo = undo;

    public static Cleanup Register(Action undo)
    {
        var cleanup = new Cleanup(undo);
        lock (Gate)
            Pending.Add(cleanup);
        return cleanup;
    }

    /// <summary>Runs a step that a signal must not split, such as making a file and registering its removal.</summary>
    public static void Uninterrupted(Action step)
    {
        lock (Gate)
            step();
    }

    /// <summary>From now on a signal undoes all that is pending, says so, and ends the process.</summary>
    public static void HandleSignals(Action<string> say)
    {
        Handle(PosixSignal.SIGHUP, number: 1, say);
        Handle(PosixSignal.SIGINT, number: 2, say);
        Handle(PosixSignal.SIGQUIT, number: 3, say);
        Handle(PosixSignal.SIGTERM, number: 15, say);

        // Left alone this would kill the process. Ignored, it makes the write fail like any other.
        if (!OperatingSystem.IsWindows())
            Handlers.Add(PosixSignalRegistration.Create(FileSizeLimitExceeded, context => context.Cancel = true));
    }

    /// <summary>The work succeeded, so there is nothing to undo.</summary>
    public void Dismiss()
    {
        lock (Gate)
            Pending.Remove(this);
    }

    public void Dispose()
    {
        lock (Gate)
        {
            try
            {
                if (Pending.Remove(this))
                    undo();
            }
            catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
            {
                // The failure that led here says more than this one.
            }
        }
    }

    private static void Handle(PosixSignal signal, int number, Action<string> say)
    {
        Handlers.Add(PosixSignalRegistration.Create(signal, _ => Stop()));

        void Stop()
        {
            // The gate is never left, so that no other thread makes or commits a file in the moment before the end.
            Gate.Enter();
            while (Pending.Count > 0)
                Pending[^1].Dispose();
            say(signal == PosixSignal.SIGINT ? "interrupted." : "stopped by a signal.");

            // .NET now raises the signal again, which the kernel does not deliver to a container's first process.
            if (Environment.ProcessId == 1)
                Environment.Exit(EndedBySignal + number);
        }
    }
}
