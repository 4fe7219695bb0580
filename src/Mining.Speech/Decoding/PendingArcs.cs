using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Mining.Speech.Decoding;

/// <summary>
/// The arcs into phones that paths may take in one frame. Which of them pass is too irregular for a processor to predict, so they
/// are listed, filtered and followed in loops that do not branch on it.
/// </summary>
internal sealed class PendingArcs(TextPrefixTrees trees)
{
    private Source[] sources = new Source[1024];
    private int[] targets = new int[4096];
    private int[] owners = new int[4096];
    private int sourceCount;
    private int count;

    /// <summary>Offers a path to some phones.</summary>
    /// <param name="lastLabel">The label that the path stands in. CTC needs a blank between two equal phones.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int firstNode, int nodes, float score, int last, int start, int lastLabel)
    {
        var (at, owner) = (count, sourceCount);
        if (owner == sources.Length || at + nodes + VectorLanes.Count > targets.Length)
        {
            Grow(nodes);
        }

        sources[owner] = new Source(score, last, start, lastLabel);
        (count, sourceCount) = (at + nodes, owner + 1);
        var done = 0;
        do
        {
            (Vector256.Create(firstNode + done) + Vector256<int>.Indices).StoreUnsafe(ref targets[at + done]);
            Vector256.Create(owner).StoreUnsafe(ref owners[at + done]);
            done += VectorLanes.Count;
        }
        while (done < nodes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(IndexRange siblings, float score, int last, int start, int lastLabel) =>
        Add(siblings.Start, siblings.End - siblings.Start, score, last, start, lastLabel);

    /// <summary>Lets the paths enter the phones in which they stay above the floor, and empties the list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Follow(ReadOnlySpan<float> row, float floor, DecoderStates states)
    {
        var kept = Filter(row, floor);
        states.Enter(targets.AsSpan(0, kept), owners, sources);
        (count, sourceCount) = (0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Filter(ReadOnlySpan<float> row, float floor)
    {
        var (sources, owners, kept) = (this.sources, this.owners, 0);
        var nodes = trees.Nodes;
        var targets = this.targets.AsSpan(0, count);
        for (var arc = 0; arc < targets.Length; arc++)
        {
            var (target, owner) = (targets[arc], owners[arc]);
            var label = nodes[target].Label;
            ref readonly var source = ref sources[owner];
            (targets[kept], owners[kept]) = (target, owner);
            kept += (row[label] > floor - source.Score ? 1 : 0) & (label != source.LastLabel ? 1 : 0);
        }

        return kept;
    }

    private void Grow(int nodes)
    {
        Array.Resize(ref sources, Math.Max(sources.Length, 2 * sourceCount));
        Array.Resize(ref targets, Math.Max(targets.Length, 2 * (count + nodes + VectorLanes.Count)));
        Array.Resize(ref owners, targets.Length);
    }

    /// <summary>A path that is offered: see <see cref="DecoderPath"/>.</summary>
    internal readonly record struct Source(float Score, int Last, int Start, int LastLabel);
}
