using System.Runtime.ExceptionServices;

namespace Rowan.Running;

/// <summary>
/// Runs one pass on all cores. Each worker reads a chunk, converts it and writes the result itself, so the bytes stay in
/// one core's cache and memory is a few buffers for each thread. Workers deliver in the order they read, and a failure
/// waits for its turn too, so neither the output nor the error depends on the number of threads.
/// </summary>
internal sealed class ChunkPipeline : IDisposable
{
    private readonly Run run;
    private readonly Func<IChunkWorker> createWorker;
    private readonly SemaphoreSlim reading = new(1);
    private readonly Queue<SemaphoreSlim> turns = new();
    private readonly List<Func<ValueTask>> helpers = [];
    private volatile ExceptionDispatchInfo? failure;
    private volatile bool stopped;
    private int workersLeftToStart;

    private ChunkPipeline(Run run, int threads, Func<IChunkWorker> createWorker)
    {
        this.run = run;
        this.createWorker = createWorker;
        workersLeftToStart = threads - 1;
    }

    public static async ValueTask RunAsync(Run run, int threads, Func<IChunkWorker> createWorker)
    {
        if (threads == 1)
        {
            using IChunkWorker worker = createWorker();
            while (await worker.TakeAsync().ConfigureAwait(false) != Taken.Nothing)
            {
                for (bool done = false; !done;)
                {
                    run.Cancellation.ThrowIfCancellationRequested();
                    done = worker.Work();
                    await worker.DeliverAsync().ConfigureAwait(false);
                }
            }

            return;
        }

        using var pipeline = new ChunkPipeline(run, threads, createWorker);
        await pipeline.WorkAsync().ConfigureAwait(false);
        foreach (Func<ValueTask> join in pipeline.helpers) await join().ConfigureAwait(false);
        pipeline.failure?.Throw();
    }

    public void Dispose() => reading.Dispose();

    private async ValueTask WorkAsync()
    {
        IChunkWorker? worker = null;
        using var turn = new SemaphoreSlim(0);
        for (bool more = true; more;)
        {
            await run.WaitAsync(reading).ConfigureAwait(false);
            if (stopped)
            {
                reading.Release();
                break;
            }

            JoinQueue(turn);
            bool isReading = true, hasTurn = false;
            try
            {
                worker ??= createWorker();
                Taken taken = await worker.TakeAsync().ConfigureAwait(false);
                more = taken != Taken.Nothing;
                if (!more) stopped = true;
                if (taken == Taken.Chunk)
                {
                    StartHelper();
                    isReading = false;
                    reading.Release();
                }

                for (bool done = !more; !done && failure is null;)
                {
                    run.Cancellation.ThrowIfCancellationRequested();
                    done = worker.Work();
                    if (!hasTurn) await run.WaitAsync(turn).ConfigureAwait(false);
                    hasTurn = true;
                    if (failure is null) await worker.DeliverAsync().ConfigureAwait(false);
                }
            }
            catch (Exception exception)
            {
                stopped = true;
                if (!hasTurn) await run.WaitAsync(turn).ConfigureAwait(false);
                hasTurn = true;
                failure ??= ExceptionDispatchInfo.Capture(exception);
            }

            if (!hasTurn) await run.WaitAsync(turn).ConfigureAwait(false);
            PassTurn();
            if (isReading) reading.Release();
        }

        worker?.Dispose();
    }

    // One more thread for each chunk read, so a small input starts none. Only the worker that is reading gets here.
    private void StartHelper()
    {
        if (workersLeftToStart-- > 0) helpers.Add(run.Start(WorkAsync));
        else workersLeftToStart = 0;
    }

    private void JoinQueue(SemaphoreSlim turn)
    {
        lock (turns)
        {
            turns.Enqueue(turn);
            if (turns.Count == 1) turn.Release();
        }
    }

    private void PassTurn()
    {
        lock (turns)
        {
            turns.Dequeue();
            if (turns.TryPeek(out SemaphoreSlim? next)) next.Release();
        }
    }
}
