using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using Rowan.Cli.Files;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Rowan.Cli.Terminal;

/// <summary>A bar on standard error until it is disposed, for work that turns out to be long.</summary>
internal sealed class ProgressBar : IProgress<ConversionProgress>, IDisposable
{
    private const int QuietMilliseconds = 400;
    private const int RefreshMilliseconds = 100;
    private const int Megabyte = 1_000_000;

    // A task that reaches its maximum is drawn as done, and another pass may follow.
    private const double NearlyDone = 99.9;

    private readonly Lock gate = new();
    private readonly ManualResetEventSlim finished = new();
    private readonly ConcurrentQueue<Note> unsaid = new();
    private readonly ClockColumn clock = new();
    private readonly Task drawing;
    private ConversionProgress latest = new(1, 0, null);

    public ProgressBar() => drawing = Task.Run(DrawUntilFinished);

    public void Report(ConversionProgress value)
    {
        lock (gate)
            latest = value;
    }

    /// <summary>Has a note printed above the bar. Only the thread that draws may write, or the two would mix.</summary>
    public void Say(Note note) => unsaid.Enqueue(note);

    public void Dispose()
    {
        finished.Set();
        drawing.Wait();
        SayNotes();
        finished.Dispose();
    }

    private void DrawUntilFinished()
    {
        finished.Wait(QuietMilliseconds);
        while (!finished.IsSet)
        {
            SayNotes();
            DrawUntilInterrupted();
        }
    }

    private void SayNotes()
    {
        while (unsaid.TryDequeue(out Note? note))
            Messages.EarlyNote(note);
    }

    private void DrawUntilInterrupted()
    {
        IAnsiConsole console = Messages.ConsoleOn(Console.Error, isTerminal: true);
        using Cleanup cursor = Cleanup.Register(() => console.Cursor.Show());
        console
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), clock)
            .Start(context =>
            {
                ProgressTask task = context.AddTask("reading");
                do
                {
                    Update(task);
                } while (!finished.Wait(RefreshMilliseconds) && unsaid.IsEmpty);
            });
    }

    private void Update(ProgressTask task)
    {
        ConversionProgress now;
        lock (gate)
            now = latest;
        string share = now.TotalBytes is { } total ? $" of {total / Megabyte:N0}" : "";
        task.Description = $"pass {now.Pass}: {now.BytesRead / Megabyte:N0}{share} MB";
        task.IsIndeterminate = now.TotalBytes is null;
        task.Value = Math.Min(NearlyDone, 100.0 * now.BytesRead / Math.Max(now.TotalBytes ?? long.MaxValue, 1));
    }

    /// <summary>The time since the work began. A task's own would start again with the bar after each note.</summary>
    private sealed class ClockColumn : ProgressColumn
    {
        private readonly Stopwatch watch = Stopwatch.StartNew();

        public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime) =>
            new Spectre.Console.Text(
                watch.Elapsed.ToString(@"hh\:mm\:ss", CultureInfo.InvariantCulture),
                new Style(Color.Blue)
            );
    }
}
