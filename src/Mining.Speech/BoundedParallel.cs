namespace Mining.Speech;

/// <summary>
/// Works on as many items at once as there are cores, however many callers share it. A caller reads its next item while it waits
/// for a core, and never more, which bounds the memory.
/// </summary>
internal sealed class BoundedParallel : IDisposable
{
    private readonly SemaphoreSlim free = new(Environment.ProcessorCount);

    /// <summary>The results in order. No work is left running when it returns or throws.</summary>
    public List<TResult> Run<TItem, TResult>(IEnumerable<TItem> items, Func<TItem, TResult> work, CancellationToken stop)
    {
        var tasks = new List<Task<TResult>>();
        try
        {
            foreach (var item in items.TakeWhile(_ => !tasks.Exists(task => task.IsFaulted)))
            {
                // The lanes may all be another caller's.
                while (!free.Wait(TimeSpan.FromMilliseconds(500), stop))
                {
                    if (tasks.TrueForAll(task => task.IsCompleted))
                    {
                        Liveness.Beat();
                    }
                }

                tasks.Add(Task.Factory.StartNew(
                    () => InLane(item, work), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
            }
        }
        finally
        {
            Task.WhenAll([.. tasks.Cast<Task>()]).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        return tasks.ConvertAll(task => task.GetAwaiter().GetResult());
    }

    public void Dispose() => free.Dispose();

    private TResult InLane<TItem, TResult>(TItem item, Func<TItem, TResult> work)
    {
        try
        {
            return work(item);
        }
        finally
        {
            free.Release();
        }
    }
}
