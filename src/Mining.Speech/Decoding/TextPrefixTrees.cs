using System.Runtime.InteropServices;

namespace Mining.Speech.Decoding;

/// <summary>Some neighbours in an array.</summary>
internal readonly record struct IndexRange(int Start, int End);

/// <summary>One phone of a tree, the phones that may follow it, and the sayings that end with it.</summary>
internal readonly record struct PrefixNode(int Label, IndexRange Children, IndexRange Ends);

/// <summary>
/// A text's pronunciations as prefix trees of phones. All share one tree for entering the text, and each token has its own for
/// going on in it. Siblings lie side by side, as the decoder spends its time going through them. Safe to share between threads.
/// </summary>
internal sealed class TextPrefixTrees
{
    // A search looks so many tokens ahead.
    private const int Beyond = 3;

    private readonly List<PrefixNode> nodes = [];
    private readonly List<(WordPronunciation Saying, int Token)> ends = [];

    public TextPrefixTrees(TextGraph page)
    {
        IEnumerable<(WordPronunciation Saying, int Token)> Pronunciations(int token) =>
            page.Tokens[token].Select(pronunciation => (pronunciation, token));
        var tokens = Enumerable.Range(0, page.Tokens.Count);
        Anywhere = Plant(
            tokens.SelectMany(Pronunciations).GroupBy(end => end.Saying).SelectMany(places => places.Take(page.MostPlaces)), 0);
        OfToken = [.. tokens.Select(token => Plant(Pronunciations(token), 0)), .. new IndexRange[Beyond]];
        WholeLength = page.WholeLength;
    }

    public int WholeLength { get; }

    /// <summary>The first phones of all sayings.</summary>
    public IndexRange Anywhere { get; }

    /// <summary>The first phones of each token's sayings.</summary>
    public IndexRange[] OfToken { get; }

    public ReadOnlySpan<PrefixNode> Nodes => CollectionsMarshal.AsSpan(nodes);

    public (WordPronunciation Saying, int Token) End(int index) => ends[index];

    private IndexRange Plant(IEnumerable<(WordPronunciation Saying, int Token)> pronunciations, int depth)
    {
        var branches = pronunciations.Where(end => end.Saying.Labels.Length > depth).ToLookup(end => end.Saying.Labels[depth]);
        var siblings = new IndexRange(nodes.Count, nodes.Count + branches.Count);
        nodes.AddRange(Enumerable.Repeat(default(PrefixNode), branches.Count));
        foreach (var (i, branch) in branches.Index())
        {
            var firstEnd = ends.Count;
            ends.AddRange(branch.Where(end => end.Saying.Labels.Length == depth + 1));
            var own = new IndexRange(firstEnd, ends.Count);
            var children = Plant(branch, depth + 1);
            nodes[siblings.Start + i] = new PrefixNode(branch.Key, children, own);
        }

        return siblings;
    }
}
