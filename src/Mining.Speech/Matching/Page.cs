using Mining.Speech.Decoding;

namespace Mining.Speech.Matching;

/// <summary>
/// A recording's articles and their pronunciations. A long page is searched for anchors first and then only around them, so
/// that the cost does not grow with audio times text. Safe to share between threads.
/// </summary>
internal sealed class Page(Articles articles, PageGraph graph)
{
    private const int MostTokens = 4000;

    // A search for anchors enters the text at so many of a word's places. Rare words have no more, and lead to the others.
    private const int AnchorPlaces = 16;
    private const int AnchorWords = 3;
    private const int MostCompared = 8;
    private const int MarginTokens = 60;

    private readonly Lazy<ILookup<string, int>> places = new(() => articles.Tokens.Index()
        .SelectMany(token => token.Item.Readings, (token, reading) => (reading, token.Index))
        .ToLookup(pair => pair.reading, pair => pair.Index));

    private readonly Lazy<PageTrees> decoy = new(() => GarbageCost.DecoyOf(graph));

    private readonly Lazy<PageTrees> skimmed =
        new(() => new PageTrees(articles.Tokens.Count > MostTokens ? graph with { MostPlaces = AnchorPlaces } : graph));

    public Articles Articles => articles;

    public PageTrees Decoy => decoy.Value;

    public PageGraph Graph => graph;

    public bool IsLong => articles.Tokens.Count > MostTokens;

    public static Page Of(IReadOnlyList<string> texts, Vocabulary vocabulary)
    {
        var articles = new Articles(texts, vocabulary.Language);
        return new Page(articles, vocabulary.PageOf(articles.Tokens));
    }

    /// <summary>What a first search hears. Of a long page it may miss the frequent words that a passage begins with.</summary>
    public List<HeardWord> Skim(Matrix scores, float garbageCost, CancellationToken stop) =>
        PageSearch.Run(scores, skimmed.Value, garbageCost, stop);

    /// <summary>The text around the anchors. Where a passage stands twice, it keeps to the copy that it is in.</summary>
    public Page Around(IReadOnlyList<HeardWord> heard)
    {
        var kept = new HashSet<int>();
        foreach (var (index, word) in heard.Index())
        {
            var anchors = places.Value[word.Text].Take(AnchorPlaces)
                .Select(place => (Place: place, Words: 1 + Agreeing(heard, index, place, -1) + Agreeing(heard, index, place, 1)))
                .Where(anchor => anchor.Words >= AnchorWords).ToList();
            if (anchors.Count > 0)
            {
                var best = anchors.MaxBy(anchor => anchor.Words + (kept.Contains(anchor.Place) ? MostCompared : 0)).Place;
                kept.UnionWith(Enumerable.Range(best - MarginTokens, (2 * MarginTokens) + 1));
            }
        }

        // One token that was not kept stands for each gap, and cannot be said.
        int[] tokens =
        [
            .. kept.Union(kept.Select(token => token + 1)).Where(token => token >= 0 && token < articles.Tokens.Count).Order(),
        ];
        return new Page(
            articles.Excerpt(tokens, kept.Contains),
            graph with { Tokens = [.. tokens.Select(token => kept.Contains(token) ? graph.Tokens[token] : [])] });
    }

    private int Agreeing(IReadOnlyList<HeardWord> heard, int index, int place, int direction) =>
        Enumerable.Range(1, MostCompared).TakeWhile(distance =>
            heard.ElementAtOrDefault(index + (direction * distance)) is { } word
            && articles.Tokens.ElementAtOrDefault(place + (direction * distance))?.Readings.Contains(word.Text) == true).Count();
}
