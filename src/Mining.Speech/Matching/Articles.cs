using Mining.Text;

namespace Mining.Speech.Matching;

/// <summary>A recording's articles as one row of tokens. A token that cannot be said ends each, so no label joins two.</summary>
internal sealed class Articles
{
    private readonly IReadOnlyList<string> texts;
    private readonly List<Token> tokens = [];
    private readonly List<int> owners = [];

    public Articles(IReadOnlyList<string> texts, Language language)
    {
        this.texts = texts;
        foreach (var (article, text) in texts.Index())
        {
            // A text in another language would match foreign speech, and bring it into the corpus.
            tokens.AddRange(language.IsForeign(text) ? [] : language.Read(text));
            tokens.Add(new Token(text.Length, text.Length, [], TextBreak.Paragraph));
            owners.AddRange(Enumerable.Repeat(article, tokens.Count - owners.Count));
        }
    }

    private Articles(IReadOnlyList<string> texts, List<Token> tokens, List<int> owners) =>
        (this.texts, this.tokens, this.owners) = (texts, tokens, owners);

    public IReadOnlyList<Token> Tokens => tokens;

    /// <summary>Some of the tokens. Those that are not kept only mark a gap, and cannot be said.</summary>
    public Articles Excerpt(IReadOnlyList<int> indexes, Func<int, bool> isKept) => new(
        texts,
        [.. indexes.Select(index => isKept(index) ? tokens[index] : tokens[index] with { Readings = [] })],
        [.. indexes.Select(index => owners[index])]);

    /// <summary>The article of the first token, and its own spelling from there to the last, on one line.</summary>
    public (int Article, string Text) Original(int first, int last)
    {
        var text = texts[owners[first]];
        var written = text[tokens[first].Start..(owners[last] == owners[first] ? tokens[last].End : text.Length)];
        return (owners[first], string.Join(' ', written.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)));
    }
}
