using System.Runtime.InteropServices;

namespace Mining.Speech.Decoding;

/// <summary>Some neighbours in an array.</summary>
internal readonly record struct Stretch(int Start, int End);

/// <summary>One phone of a tree, the phones that may follow it, and the sayings that end with it.</summary>
internal readonly record struct PageNode(int Label, Stretch Children, Stretch Ends);

/// <summary>
/// A page's sayings as trees of phones. All share one tree for entering the text, and each token has its own for going on in it.
/// Siblings lie side by side, as a search spends its time going through them. Safe to share between threads.
/// </summary>
internal sealed class PageTrees
{
    // A search looks so many tokens ahead.
    private const int Beyond = 3;

    private readonly List<PageNode> nodes = [];
    private readonly List<(Saying Saying, int Token)> ends = [];

    public PageTrees(PageGraph page)
    {
        IEnumerable<(Saying Saying, int Token)> Sayings(int token) => page.Tokens[token].Select(saying => (saying, token));
        var tokens = Enumerable.Range(0, page.Tokens.Count);
        Anywhere = Plant(
            tokens.SelectMany(Sayings).GroupBy(end => end.Saying).SelectMany(places => places.Take(page.MostPlaces)), 0);
        OfToken = [.. tokens.Select(token => Plant(Sayings(token), 0)), .. new Stretch[Beyond]];
        WholeLength = page.WholeLength;
    }

    public int WholeLength { get; }

    /// <summary>The first phones of all sayings.</summary>
    public Stretch Anywhere { get; }

    /// <summary>The first phones of each token's sayings.</summary>
    public Stretch[] OfToken { get; }

    public ReadOnlySpan<PageNode> Nodes => CollectionsMarshal.AsSpan(nodes);

    public (Saying Saying, int Token) End(int index) => ends[index];

    private Stretch Plant(IEnumerable<(Saying Saying, int Token)> sayings, int depth)
    {
        var branches = sayings.Where(end => end.Saying.Labels.Length > depth).ToLookup(end => end.Saying.Labels[depth]);
        var siblings = new Stretch(nodes.Count, nodes.Count + branches.Count);
        nodes.AddRange(Enumerable.Repeat(default(PageNode), branches.Count));
        foreach (var (i, branch) in branches.Index())
        {
            var firstEnd = ends.Count;
            ends.AddRange(branch.Where(end => end.Saying.Labels.Length == depth + 1));
            var own = new Stretch(firstEnd, ends.Count);
            var children = Plant(branch, depth + 1);
            nodes[siblings.Start + i] = new PageNode(branch.Key, children, own);
        }

        return siblings;
    }
}
