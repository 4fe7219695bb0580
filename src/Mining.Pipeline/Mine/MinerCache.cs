using Mining.Pipeline.Execution;

namespace Mining.Pipeline.Mine;

/// <summary>Keeps the miner of the round under way, as loading its models and lexicon costs more than a recording does.</summary>
internal sealed class MinerCache : IDisposable
{
    public static readonly TimeSpan LongestLoad = TimeSpan.FromMinutes(30);

    private readonly Lock gate = new();
    private Loaded? current;

    /// <summary>Works with any kind of miner, which is loaded unless the last one was made from the same.</summary>
    /// <param name="selfTest">Does the work on samples that are known to be sound. It runs after a failure.</param>
    /// <exception cref="MachineException">The miner fails whatever the recording.</exception>
    public T Use<TMiner, T>(object madeFrom, Func<TMiner> load, Func<TMiner, T> work, Action<TMiner, float[][]> selfTest)
        where TMiner : class, IDisposable
    {
        try
        {
            return Use(madeFrom, load, work);
        }
        catch (Exception error) when (IsUnexplained(error))
        {
            try
            {
                var noise = new Random(1);
                float[] samples = [.. Enumerable.Range(0, 2 * Recording.SampleRate).Select(_ => (noise.NextSingle() - 0.5f) / 4)];
                Use(madeFrom, load, miner =>
                {
                    selfTest(miner, [samples]);
                    return true;
                });
            }
            catch (Exception again) when (IsUnexplained(again))
            {
                throw new MachineException($"No recording can be mined: {RunFaults.Unwrapped(again).Message}", again);
            }

            throw;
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

    private static bool IsUnexplained(Exception error) =>
        !RunFaults.Include(error) && RunFaults.Unwrapped(error) is not OperationCanceledException;

    private T Use<TMiner, T>(object madeFrom, Func<TMiner> load, Func<TMiner, T> work)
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

    private Loaded Take(object madeFrom, Func<IDisposable> load)
    {
        using var loading = Liveness.Allow(LongestLoad);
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
