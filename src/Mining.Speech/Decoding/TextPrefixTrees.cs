using System.Runtime.InteropServices;

namespace Mining.Speech.Decoding;

/// <summary>Some neighbours in an array.</summary>
internal readonly record struct IndexRange(int Start, int End);

/// <summary>One phone of a tree, the phones that may follow it, and the pronunciations that end with it.</summary>
/// <param name="Repeats">Whether one of its children has its label.</param>
internal readonly record struct PrefixNode(int Label, IndexRange Children, IndexRange Ends, bool Repeats = false);

/// <summary>A pronunciation of a token.</summary>
internal readonly record struct WordEnd(WordPronunciation Pronunciation, int Token);

/// <summary>
/// A text's pronunciations as prefix trees of phones. All share one tree for entering the text, and each token has its own for
/// going on in it. Siblings lie side by side, and so do the first phones of neighbouring tokens. Safe to share between threads.
/// </summary>
internal sealed class TextPrefixTrees
{
    // A search looks so many tokens ahead.
    private const int Beyond = 3;

    private static readonly Comparer<int[]> ByLabels = Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));

    private readonly List<PrefixNode> nodes = [];
    private readonly WordEnd[] ends;
    private readonly int[] firstNodes;
    private readonly int[] repeats;

    public TextPrefixTrees(TextGraph page)
    {
        static IEnumerable<WordEnd> Sorted(IEnumerable<WordEnd> ends) => ends.OrderBy(end => end.Pronunciation.Labels, ByLabels);
        var ofTokens = page.Tokens.Select((pronunciations, token) =>
            Array.ConvertAll(Array.FindAll(pronunciations, each => each.Labels.Length > 0), each => new WordEnd(each, token)))
            .ToList();
        ends =
        [
            .. ofTokens.SelectMany(own => own.Length > 1 ? Sorted(own) : own),
            .. Sorted(ofTokens.SelectMany(own => own).GroupBy(end => end.Pronunciation)
                .SelectMany(places => places.Take(page.MostPlaces))),
        ];

        (firstNodes, WholeLength) = (new int[ofTokens.Count + Beyond + 1], page.WholeLength);
        var inTokens = 0;
        foreach (var (token, own) in ofTokens.Index())
        {
            firstNodes[token + 1] = AddSiblings(new IndexRange(inTokens, inTokens += own.Length), 0).End;
        }

        firstNodes.AsSpan(ofTokens.Count).Fill(nodes.Count);
        Anywhere = AddSiblings(new IndexRange(inTokens, ends.Length), 0);
        AddDescendants(new IndexRange(0, nodes.Count), 1);
        nodes.TrimExcess();
        repeats = RepeatsIn(page.Tokens);
    }

    public int WholeLength { get; }

    /// <summary>The number of tokens, and of the places past the end that a search may look at.</summary>
    public int Places => firstNodes.Length - 1;

    /// <summary>The first phones of all pronunciations.</summary>
    public IndexRange Anywhere { get; }

    public ReadOnlySpan<PrefixNode> Nodes => CollectionsMarshal.AsSpan(nodes);

    /// <summary>The first phones of some tokens in a row.</summary>
    public IndexRange OfTokens(int first, int count) => new(firstNodes[first], firstNodes[first + count]);

    public WordEnd End(int index) => ends[index];

    /// <summary>
    /// The next token that ends the same three words as this one. The last leads back to the first, and one with no repeat to
    /// itself.
    /// </summary>
    public int NextRepeat(int token) => repeats[token];

    private static int[] RepeatsIn(IReadOnlyList<WordPronunciation[]> tokens)
    {
        string? Word(int token) => token >= 0 && tokens[token] is [var first, ..] ? first.Text : null;
        var (repeats, latest) = (new int[tokens.Count], new Dictionary<(string?, string?, string?), int>());
        for (var token = 0; token < tokens.Count; token++)
        {
            var words = (Word(token - 2), Word(token - 1), Word(token));
            repeats[token] = token;
            if (latest.TryGetValue(words, out var before))
            {
                (repeats[token], repeats[before]) = (repeats[before], token);
            }

            latest[words] = token;
        }

        return repeats;
    }

    /// <summary>Adds a node for each label that some sorted ends have at a depth. Its ends are all that lie below it.</summary>
    private IndexRange AddSiblings(IndexRange below, int depth)
    {
        var first = nodes.Count;
        for (int start = below.Start, end = start; start < below.End; start = end)
        {
            var label = ends[start].Pronunciation.Labels[depth];
            while (end < below.End && ends[end].Pronunciation.Labels[depth] == label)
            {
                end++;
            }

            nodes.Add(new PrefixNode(label, default, new IndexRange(start, end)));
        }

        return new IndexRange(first, nodes.Count);
    }

    /// <summary>Leaves each node its own ends, and hands the longer ones to its children.</summary>
    private void AddDescendants(IndexRange siblings, int depth)
    {
        for (var number = siblings.Start; number < siblings.End; number++)
        {
            var (label, _, below, _) = nodes[number];
            var longer = below.Start;
            while (longer < below.End && ends[longer].Pronunciation.Labels.Length == depth)
            {
                longer++;
            }

            var children = AddSiblings(below with { Start = longer }, depth);
            var repeats = nodes.FindIndex(children.Start, child => child.Label == label) >= 0;
            nodes[number] = new PrefixNode(label, children, below with { End = longer }, repeats);
            AddDescendants(children, depth + 1);
        }
    }
}
