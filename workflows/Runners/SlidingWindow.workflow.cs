using Temporalio.Exceptions;

namespace Mining.Workflows.Runners;

/// <summary>Keeps so many tasks under way, and starts the next as soon as any ends. The first failure stops the others.</summary>
internal sealed class SlidingWindow
{
    // A slow item holds back the recording of its own batch's results, and nothing else.
    private const int ItemsABatch = 8;
    private const int BatchesAtOnce = 16;

    private readonly IRunner runner;
    private readonly int size;
    private readonly List<Task> running = [];

    private SlidingWindow(IRunner runner, int size) => (this.runner, this.size) = (runner, size);

    public static Task RunAsync(IRunner runner, int size, IEnumerable<Func<Task>> tasks) =>
        new SlidingWindow(runner, size).RunAsync(async window =>
        {
            foreach (var start in tasks)
            {
                await window.AddAsync(start);
            }
        });

    /// <summary>Works on the items that a catalogue hands out, for as long as one step of a workflow may.</summary>
    /// <param name="next">Gives the items that follow one, or the first ones.</param>
    /// <returns>The last item that was worked on, or null if there was none.</returns>
    public static async Task<TItem?> OverItemsAsync<TItem>(
        IRunner runner, Func<TItem?, Task<IReadOnlyList<TItem>>> next, Func<IReadOnlyList<TItem>, Task> work)
        where TItem : class
    {
        // Release dba0dcb gave each step one batch, and waited for its slowest item.
        var (most, batchSize) = runner.Patched("sliding-window") ? (runner.ItemsAStep, ItemsABatch) : (1, int.MaxValue);
        TItem? last = null;
        await new SlidingWindow(runner, BatchesAtOnce).RunAsync(async window =>
        {
            for (var started = 0; started < most && await next(last) is { Count: > 0 } items; started += items.Count)
            {
                last = items[^1];
                foreach (var batch in items.Chunk(batchSize))
                {
                    await window.AddAsync(() => work(batch));
                }
            }
        });
        return last;
    }

    private async Task RunAsync(Func<SlidingWindow, Task> fill)
    {
        try
        {
            await fill(this);
            await LeaveAtMostAsync(0);
        }
        catch (Exception error)
        {
            runner.Cancel();
            while (running.Exists(task => !task.IsCompleted))
            {
                await runner.WhenAnyAsync(running.Where(task => !task.IsCompleted));
            }

            // A task that was stopped for another's failure may have been the first to end.
            if (TemporalException.IsCanceledException(error)
                && running.Find(task =>
                    task.Exception?.InnerException is { } cause && !TemporalException.IsCanceledException(cause))
                    is { } failed)
            {
                await failed;
            }

            throw;
        }
    }

    private async Task AddAsync(Func<Task> start)
    {
        await LeaveAtMostAsync(size - 1);
        running.Add(start());
    }

    private async Task LeaveAtMostAsync(int count)
    {
        while (running.Count > count || running.Exists(task => task.IsCompleted))
        {
            var ended = await runner.WhenAnyAsync(running);
            running.Remove(ended);
            await ended;
        }
    }
}
