using Mining.Speech.Decoding;

namespace Mining.Speech.Alignment;

/// <summary>
/// A recording's articles and their pronunciations. A long page is searched for anchors first and then only around them, so
/// that the cost does not grow with audio times text. Safe to share between threads.
/// </summary>
internal sealed class ReferenceText(ArticleTokens articles, TextGraph graph)
{
    private const int MostTokens = 4000;

    // A search for anchors enters the text at so many of a word's places. Rare words have no more, and lead to the others.
    private const int AnchorPlaces = 16;
    private const int AnchorWords = 3;
    private const int FirmAnchorWords = 5;
    private const int MostCompared = 8;
    private const int MarginTokens = 60;

    private readonly Lazy<ILookup<string, int>> places = new(() => articles.Tokens.Index()
        .SelectMany(token => token.Item.Readings, (token, reading) => (reading, token.Index))
        .ToLookup(pair => pair.reading, pair => pair.Index));

    private readonly Lazy<TextPrefixTrees> decoy = new(() => GarbageCost.DecoyOf(graph));

    private readonly Lazy<TextPrefixTrees> firstPassTrees =
        new(() => new TextPrefixTrees(articles.Tokens.Count > MostTokens ? graph with { MostPlaces = AnchorPlaces } : graph));

    public ArticleTokens Articles => articles;

    public TextGraph Graph => graph;

    /// <summary>What the <see cref="GarbageCost"/> is measured against.</summary>
    public TextPrefixTrees Decoy => decoy.Value;

    public static ReferenceText Of(IReadOnlyList<Article> articles, Lexicon lexicon)
    {
        var tokens = new ArticleTokens(articles, lexicon.Language);
        return new ReferenceText(tokens, lexicon.GraphOf(tokens.Tokens));
    }

    /// <summary>
    /// Decodes speech with this text as the only grammar, beside a garbage model. A first pass over a long text may miss the
    /// frequent words that a passage begins with, so a second pass decodes against the text around its anchors.
    /// </summary>
    public Hypothesis Decode(Matrix scores, float garbageCost, CancellationToken stop)
    {
        var words = TextConstrainedDecoder.Run(scores, firstPassTrees.Value, garbageCost, stop);
        var text = articles.Tokens.Count > MostTokens ? Around(words) : this;
        words = text == this ? words : TextConstrainedDecoder.Run(scores, text.Graph, garbageCost, stop);
        StageTimer.End("text-constrained decoding");
        return new Hypothesis(words, text, garbageCost);
    }

    /// <summary>The tokens at which a first pass follows the text for longer than it does by chance.</summary>
    public IEnumerable<int> FirmAnchors(Matrix scores, CancellationToken stop)
    {
        var heard = TextConstrainedDecoder.Run(scores, firstPassTrees.Value, GarbageCost.For(scores, decoy.Value), stop);
        return Anchors(heard, []).Where(anchor => anchor.Words >= FirmAnchorWords).Select(anchor => anchor.Place);
    }

    /// <summary>Where a passage stands twice, it keeps to the copy that it is in.</summary>
    /// <param name="kept">It gets the tokens around them.</param>
    private List<(int Place, int Words)> Anchors(IReadOnlyList<DecodedWord> heard, HashSet<int> kept)
    {
        var chosen = new List<(int Place, int Words)>();
        foreach (var (index, word) in heard.Index())
        {
            var anchors = places.Value[word.Text].Take(AnchorPlaces)
                .Select(place => (Place: place, Words: 1 + Agreeing(heard, index, place, -1) + Agreeing(heard, index, place, 1)))
                .Where(anchor => anchor.Words >= AnchorWords).ToList();
            if (anchors.Count > 0)
            {
                chosen.Add(anchors.MaxBy(anchor => anchor.Words + (kept.Contains(anchor.Place) ? MostCompared : 0)));
                kept.UnionWith(Enumerable.Range(chosen[^1].Place - MarginTokens, (2 * MarginTokens) + 1));
            }
        }

        return chosen;
    }

    /// <summary>The text around the anchors.</summary>
    private ReferenceText Around(IReadOnlyList<DecodedWord> heard)
    {
        var kept = new HashSet<int>();
        Anchors(heard, kept);

        // One token that was not kept stands for each gap, and cannot be said.
        int[] tokens =
        [
            .. kept.Union(kept.Select(token => token + 1)).Where(token => token >= 0 && token < articles.Tokens.Count).Order(),
        ];
        return new ReferenceText(
            articles.Excerpt(tokens, kept.Contains),
            graph with { Tokens = [.. tokens.Select(token => kept.Contains(token) ? graph.Tokens[token] : [])] });
    }

    private int Agreeing(IReadOnlyList<DecodedWord> heard, int index, int place, int direction) =>
        Enumerable.Range(1, MostCompared).TakeWhile(distance =>
            heard.ElementAtOrDefault(index + (direction * distance)) is { } word
            && articles.Tokens.ElementAtOrDefault(place + (direction * distance))?.Readings.Contains(word.Text) == true).Count();
}

/// <summary>The decoded words of a chunk, the part of the text that they refer to, and the garbage cost that was used.</summary>
internal sealed record Hypothesis(IReadOnlyList<DecodedWord> Words, ReferenceText Text, float GarbageCost)
{
    // Three seconds: further than the check of any word looks.
    private const int MarginFrames = 100;

    /// <summary>The ranges of frames that lie near a word of the text, in order and apart.</summary>
    public List<Range> NearWords(int frames)
    {
        var ranges = new List<Range>();
        foreach (var word in Words.Where(word => !word.IsUnknown))
        {
            var (start, end) = (Math.Max(0, word.Start - MarginFrames), Math.Min(frames, word.End + MarginFrames));
            if (ranges.Count > 0 && start <= ranges[^1].End.Value)
            {
                ranges[^1] = ranges[^1].Start..end;
            }
            else
            {
                ranges.Add(start..end);
            }
        }

        return ranges;
    }
}
