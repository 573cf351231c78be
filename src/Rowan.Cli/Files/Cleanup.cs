using System.Runtime.InteropServices;

namespace Rowan.Cli.Files;

/// <summary>Something to undo unless the work succeeds: when it is disposed, or when a signal ends the process.</summary>
internal sealed class Cleanup : IDisposable
{
    private const PosixSignal FileSizeLimitExceeded = (PosixSignal)25;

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

    /// <summary>From now on a signal undoes all that is pending, calls <paramref name="say"/>, and then ends the process in the usual way.</summary>
    public static void HandleSignals(Action<string> say)
    {
        foreach (
            PosixSignal signal in new[]
            {
                PosixSignal.SIGINT,
                PosixSignal.SIGTERM,
                PosixSignal.SIGHUP,
                PosixSignal.SIGQUIT,
            }
        )
        {
            Handlers.Add(PosixSignalRegistration.Create(signal, _ =>
                {
                    // The gate is never left, so that no other thread makes or commits a file in the moment before the end.
                    Gate.Enter();
                    while (Pending.Count > 0)
                        Pending[^1].Dispose();
                    say(signal == PosixSignal.SIGINT ? "interrupted." : "stopped by a signal.");
                }));
        }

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
}
