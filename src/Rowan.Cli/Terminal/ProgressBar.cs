using Rowan.Cli.Files;
using Spectre.Console;

namespace Rowan.Cli.Terminal;

/// <summary>A bar on standard error, for work that turns out to be long.</summary>
internal sealed class ProgressBar : IProgress<ConversionProgress>
{
    private const int QuietMilliseconds = 400;
    private const int RefreshMilliseconds = 100;

    private readonly Lock gate = new();
    private ConversionProgress latest = new(1, 0, null);

    /// <summary>Runs <paramref name="work"/>, giving it somewhere to report to if a bar may be shown.</summary>
    public static T While<T>(bool isWanted, Func<IProgress<ConversionProgress>?, T> work)
    {
        if (!isWanted || !Messages.AreSeenOnTerminal || Environment.GetEnvironmentVariable("TERM") == "dumb")
            return work(null);

        var bar = new ProgressBar();
        using var finished = new ManualResetEventSlim();
        Task drawing = Task.Run(() => bar.Draw(finished));
        try
        {
            return work(bar);
        }
        finally
        {
            finished.Set();
            drawing.Wait();
        }
    }

    public void Report(ConversionProgress value)
    {
        lock (gate)
            latest = value;
    }

    private void Draw(ManualResetEventSlim finished)
    {
        if (finished.Wait(QuietMilliseconds))
            return;
        IAnsiConsole console = Messages.ConsoleOn(Console.Error, isTerminal: true);
        using Cleanup cursor = Cleanup.Register(() => console.Cursor.Show());
        console
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new ElapsedTimeColumn())
            .Start(context =>
            {
                ProgressTask task = context.AddTask("reading");
                do
                {
                    ConversionProgress now;
                    lock (gate)
                        now = latest;
                    string share = now.TotalBytes is { } total ? $" of {total / 1_000_000:N0}" : "";
                    task.Description = $"pass {now.Pass}: {now.BytesRead / 1_000_000:N0}{share} MB";
                    task.IsIndeterminate = now.TotalBytes is null;

                    // A task that reaches its maximum stops its clock, and another pass may follow.
                    task.Value = Math.Min(99.9, 100.0 * now.BytesRead / Math.Max(now.TotalBytes ?? long.MaxValue, 1));
                } while (!finished.Wait(RefreshMilliseconds));
            });
    }
}
