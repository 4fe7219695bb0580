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

    /// <summary>Lanes that hold no state have no paths. After <see cref="Of"/>, earlier blocks may be mere copies.</summary>
    public Span<Block> Blocks => blocks.AsSpan(0, (count + VectorLanes.Count - 1) / VectorLanes.Count);

    /// <summary>The block and lane of a node, which is added if no path stands in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Block Of(int node, out int lane)
    {
        var place = (uint)(places[node] > 0 ? places[node] : Add(node)) - 1;
        lane = (int)(place % VectorLanes.Count);
        return ref blocks[place / VectorLanes.Count];
    }

    /// <summary>Drops the states whose paths are all at the floor or under it. The last state takes the place of each.</summary>
    public void Prune(float floor)
    {
        for (var index = Blocks.Length - 1; index >= 0; index--)
        {
            ref var block = ref blocks[index];
            foreach (var lane in VectorLanes.Where(Vector256.LessThanOrEqual(block.Best, Vector256.Create(floor))))
            {
                if ((index * VectorLanes.Count) + lane is var place && place < count)
                {
                    ref var last = ref blocks[--count / VectorLanes.Count];
                    (var dropped, var from) = (block.Node.At(lane), count % VectorLanes.Count);
                    (block.InPhone[lane], block.InBlank[lane]) = (last.InPhone[from], last.InBlank[from]);
                    (block.Node.At(lane), block.Label.At(lane)) = (last.Node.At(from), last.Label.At(from));
                    block.EndsWord.At(lane) = last.EndsWord.At(from);
                    last.InPhone.Score.At(from) = last.InBlank.Score.At(from) = float.NegativeInfinity;
                    (places[block.Node.At(lane)], places[dropped]) = (place + 1, 0);
                }
            }
        }
    }

    public void Relink(Func<int, int> linkOf)
    {
        foreach (ref var block in Blocks)
        {
            block.InPhone.Relink(linkOf);
            block.InBlank.Relink(linkOf);
        }
    }

    private int Add(int node)
    {
        var (index, lane) = Math.DivRem(count, VectorLanes.Count);
        if (index == blocks.Length)
        {
            Array.Resize(ref blocks, 2 * index);
            blocks.AsSpan(index).Fill(Block.Empty);
        }

        ref var block = ref blocks[index];
        ref readonly var added = ref trees.Nodes[node];
        (block.Node.At(lane), block.Label.At(lane)) = (node, added.Label);
        block.EndsWord.At(lane) = added.Ends.Start < added.Ends.End ? -1 : 0;
        return places[node] = ++count;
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
