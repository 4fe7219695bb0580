namespace Mining.Speech;

/// <summary>
/// Works on as many items at once as there are cores, however many callers share it. A caller reads its next item while it waits
/// for a core, and never more, which bounds the memory.
/// </summary>
internal sealed class BoundedParallel : IDisposable
{
    [ThreadStatic]
    private static BoundedParallel? current;

    private readonly SemaphoreSlim free = new(Environment.ProcessorCount);

    /// <summary>
    /// Does two parts of an item's work: side by side if a core is free, as it is for a short recording and at the end of a long
    /// one, and else in order.
    /// </summary>
    public static (TFirst First, TSecond Second) Both<TFirst, TSecond>(Func<TFirst> first, Func<TSecond> second)
    {
        if (current is not { } lanes || !lanes.free.Wait(0))
        {
            return (first(), second());
        }

        var other = lanes.Start(second);
        try
        {
            return (first(), other.GetAwaiter().GetResult());
        }
        finally
        {
            Task.WaitAny(other);
        }
    }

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

                tasks.Add(Start(() => work(item)));
            }
        }
        finally
        {
            Task.WhenAll([.. tasks.Cast<Task>()]).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        return tasks.ConvertAll(task => task.GetAwaiter().GetResult());
    }

    public void Dispose() => free.Dispose();

    /// <summary>Works on a core that the caller has taken, and frees it.</summary>
    private Task<TResult> Start<TResult>(Func<TResult> work) => Task.Factory.StartNew(
        () =>
        {
            try
            {
                current = this;
                return work();
            }
            finally
            {
                free.Release();
            }
        },
        CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
