namespace Mining.Pipeline.Mine;

/// <summary>Keeps the miner of the round under way, as loading its models and lexicon costs more than a recording does.</summary>
internal sealed class MinerCache : IDisposable
{
    private readonly Lock gate = new();
    private Loaded? current;

    /// <summary>Works with any kind of miner, which is loaded unless the last one was made from the same.</summary>
    public T Use<TMiner, T>(object madeFrom, Func<TMiner> load, Func<TMiner, T> work)
        where TMiner : class, IDisposable
    {
        var loaded = Take(madeFrom, load);
        try
        {
            return work((TMiner)loaded.Miner);
        }
        finally
        {
            Release(loaded);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            if (current is not null)
            {
                Release(current);
            }

            current = null;
        }
    }

    private Loaded Take(object madeFrom, Func<IDisposable> load)
    {
        lock (gate)
        {
            if (current is null || !current.MadeFrom.Equals(madeFrom))
            {
                Dispose();
                current = new Loaded(madeFrom, load());
            }

            current.Holders++;
            return current;
        }
    }

    /// <summary>A worker may still be at a recording of an earlier run, so the last holder frees a miner.</summary>
    private void Release(Loaded loaded)
    {
        lock (gate)
        {
            if (--loaded.Holders == 0)
            {
                loaded.Miner.Dispose();
            }
        }
    }

    private sealed record Loaded(object MadeFrom, IDisposable Miner)
    {
        public int Holders { get; set; } = 1;
    }
}
