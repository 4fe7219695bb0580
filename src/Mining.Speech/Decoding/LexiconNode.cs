using System.Runtime.Intrinsics;

namespace Mining.Speech.Decoding;

/// <summary>A phone of the tree, and the words that end with it.</summary>
internal sealed class LexiconNode(int id, int label)
{
    public int Id => id;

    public int Label => label;

    public LexiconNode[] Children { get; set; } = [];

    public int[] Words { get; set; } = [];

    /// <summary>The log probability of the likeliest word at or below this node, so that a search can count it early.</summary>
    public float BestUnigram { get; set; } = float.NegativeInfinity;

    /// <summary>Ask for it only once the tree is whole.</summary>
    public ChildLookup ChildLookup => field ??= new ChildLookup(this);

    public LexiconNode Copy() => new(id, label) { Children = [.. Children], Words = Words, BestUnigram = BestUnigram };
}

/// <summary>A node's children by label, so that a search can try eight at once against a frame's scores.</summary>
internal sealed class ChildLookup
{
    public ChildLookup(LexiconNode node)
    {
        Gains = new Vector256<float>[(node.Children.Max(child => child.Label) / VectorLanes.Count) + 1];
        Children = new LexiconNode[Gains.Length * VectorLanes.Count];
        Array.Fill(Gains, Vector256.Create(float.NegativeInfinity));
        foreach (var child in node.Children)
        {
            Children[child.Label] = child;
            Gains[child.Label / VectorLanes.Count].At(child.Label % VectorLanes.Count) = child.BestUnigram - node.BestUnigram;
        }
    }

    public LexiconNode[] Children { get; }

    /// <summary>How a step to each child changes the best unigram. A label with no child has minus infinity.</summary>
    public Vector256<float>[] Gains { get; }
}
