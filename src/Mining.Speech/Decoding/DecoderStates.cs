using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Mining.Speech.Decoding;

/// <summary>The phones of a page that some path stands in. They lie close together, eight to a block.</summary>
internal sealed class DecoderStates(TextPrefixTrees trees)
{
    // Each node's place, counted from 1.
    private readonly int[] places = new int[trees.Nodes.Length];
    private Block[] blocks = [Block.Empty];
    private int count;

    public int Count => count;

    /// <summary>Lanes that hold no state have no paths.</summary>
    public Span<Block> Blocks => blocks.AsSpan(0, (count + VectorLanes.Count - 1) / VectorLanes.Count);

    public static void Relink(Span<Block> blocks, Func<int, int> linkOf)
    {
        foreach (ref var block in blocks)
        {
            block.InPhone.Relink(linkOf);
            block.InBlank.Relink(linkOf);
        }
    }

    /// <summary>Gives each node the best path that is offered to it, and a state if it has none.</summary>
    /// <param name="owners">The index of the source of each target.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Enter(ReadOnlySpan<int> targets, ReadOnlySpan<int> owners, ReadOnlySpan<PendingArcs.Source> sources)
    {
        Reserve(this.count + targets.Length);
        var (blocks, places, known, count) = (this.blocks, this.places, this.count, this.count);
        for (var arc = 0; arc < targets.Length; arc++)
        {
            ref var place = ref places[targets[arc]];
            var isNew = place == 0 ? 1 : 0;
            count += isNew;
            var own = (uint)(place += isNew * count) - 1;
            var lane = (int)(own % VectorLanes.Count);
            ref var block = ref blocks[own / VectorLanes.Count];
            ref readonly var source = ref sources[owners[arc]];
            ref var entering = ref block.Entering;
            var isBetter = source.Score > entering.Score.At(lane) ? 1 : 0;
            block.Node.At(lane) = targets[arc];
            entering.Score.At(lane) = float.MaxNative(source.Score, entering.Score.At(lane));
            entering.Last.At(lane) += isBetter * (source.Last - entering.Last.At(lane));
            entering.Start.At(lane) += isBetter * (source.Start - entering.Start.At(lane));
        }

        var nodes = trees.Nodes;
        for (var place = (uint)known; place < count; place++)
        {
            var lane = (int)(place % VectorLanes.Count);
            ref var block = ref blocks[place / VectorLanes.Count];
            ref readonly var added = ref nodes[block.Node.At(lane)];
            (block.Label.At(lane), block.EndsWord.At(lane)) = (added.Label, (added.Ends.Start - added.Ends.End) >> 31);
        }

        this.count = count;
    }

    /// <summary>Drops the states whose paths are all at the floor or under it. The last state takes the place of each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prune(float floor)
    {
        var (blocks, places, count) = (this.blocks, this.places, (uint)this.count);
        for (var index = Blocks.Length - 1; index >= 0; index--)
        {
            ref var block = ref blocks[index];
            var first = index * VectorLanes.Count;
            var isState = Vector256.LessThan(Vector256<int>.Indices, Vector256.Create((int)count - first)).AsSingle();
            foreach (var lane in VectorLanes.Where(Vector256.LessThanOrEqual(block.Best, Vector256.Create(floor)) & isState))
            {
                ref var last = ref blocks[--count / VectorLanes.Count];
                (var dropped, var from) = (block.Node.At(lane), (int)(count % VectorLanes.Count));
                (block.InPhone[lane], block.InBlank[lane]) = (last.InPhone[from], last.InBlank[from]);
                (block.Node.At(lane), block.Label.At(lane)) = (last.Node.At(from), last.Label.At(from));
                block.EndsWord.At(lane) = last.EndsWord.At(from);
                last.InPhone.Score.At(from) = last.InBlank.Score.At(from) = float.NegativeInfinity;
                (places[block.Node.At(lane)], places[dropped]) = (first + lane + 1, 0);
            }
        }

        this.count = (int)count;
    }

    /// <summary>Goes back to a copy of <see cref="Blocks"/> that was made between two frames.</summary>
    public void Restore(Block[] copy, int states)
    {
        Prune(float.PositiveInfinity);
        copy.CopyTo(blocks, 0);
        for (; count < states; count++)
        {
            places[blocks[count / VectorLanes.Count].Node.At(count % VectorLanes.Count)] = count + 1;
        }
    }

    private void Reserve(int states)
    {
        if (blocks.Length is var had && had * VectorLanes.Count < states)
        {
            Array.Resize(ref blocks, (states * 5 / 4 / VectorLanes.Count) + 1);
            blocks.AsSpan(had).Fill(Block.Empty);
        }
    }

    /// <summary>The best paths that enter eight phones, stand in them, and stand in the blanks after them.</summary>
    internal struct Block
    {
        public Vector256<int> Node;
        public Vector256<int> Label;

        /// <summary>All bits are set where a word ends with the phone.</summary>
        public Vector256<int> EndsWord;

        public DecoderPaths Entering;
        public DecoderPaths InPhone;
        public DecoderPaths InBlank;

        public static Block Empty
        {
            get
            {
                var none = new DecoderPaths { Score = Vector256.Create(float.NegativeInfinity) };
                return new Block { Entering = none, InPhone = none, InBlank = none };
            }
        }

        public readonly Vector256<float> Best => Vector256.MaxNative(InPhone.Score, InBlank.Score);
    }
}
