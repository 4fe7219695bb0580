using Mining.Text;

namespace Mining.Speech.Matching;

/// <summary>A recording's articles as one row of tokens. A token that cannot be said ends each, so no label joins two.</summary>
internal sealed class Articles
{
    private readonly IReadOnlyList<string> _texts;
    private readonly List<Token> _tokens = [];
    private readonly List<int> _owners = [];

    public Articles(IReadOnlyList<string> texts, Language language)
    {
        _texts = texts;
        foreach (var (article, text) in texts.Index())
        {
            _tokens.AddRange([.. language.Read(text), new Token(text.Length, text.Length, [], TextBreak.Paragraph)]);
            _owners.AddRange(Enumerable.Repeat(article, _tokens.Count - _owners.Count));
        }
    }

    public IReadOnlyList<Token> Tokens => _tokens;

    /// <summary>The article of the first token, and its own spelling from there to the last, on one line.</summary>
    public (int Article, string Text) Original(int first, int last)
    {
        var text = _texts[_owners[first]];
        var written = text[_tokens[first].Start..(_owners[last] == _owners[first] ? _tokens[last].End : text.Length)];
        return (_owners[first], string.Join(' ', written.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)));
    }
}
