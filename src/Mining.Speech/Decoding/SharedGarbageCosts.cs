using System.Collections.Concurrent;

namespace Mining.Speech.Decoding;

/// <summary>
/// The garbage costs of one recording. Measuring one takes longer than decoding a chunk, so the first chunk of each half hour
/// measures for the others, unless its sample has little speech. Safe to share between threads.
/// </summary>
internal sealed class SharedGarbageCosts
{
    private const int ChunksInGroup = 3;

    private readonly ConcurrentDictionary<int, TaskCompletionSource<float?>> groups = [];

    /// <summary>It waits for an earlier chunk, so chunks must start in order, and each must call <see cref="End"/>.</summary>
    public float For(int chunk, Matrix scores, TextPrefixTrees decoy)
    {
        if (chunk % ChunksInGroup != 0)
        {
            return GroupOf(chunk).Task.GetAwaiter().GetResult() ?? GarbageCost.For(scores, decoy);
        }

        var cost = GarbageCost.For(scores, decoy);
        GroupOf(chunk).SetResult(GarbageCost.SamplesSpeech(scores) ? cost : null);
        return cost;
    }

    /// <summary>Lets the others go on after a chunk has failed.</summary>
    public void End(int chunk)
    {
        if (chunk % ChunksInGroup == 0)
        {
            GroupOf(chunk).TrySetResult(null);
        }
    }

    private TaskCompletionSource<float?> GroupOf(int chunk) => groups.GetOrAdd(chunk / ChunksInGroup, _ => new());
}
