using Mining.Text.Writing;

namespace Mining.Text.Diacritics;

/// <summary>Tells from a language's alphabet alone that a text was typed without diacritics.</summary>
internal sealed class BareText(string alphabet)
{
    private const int FewestLetters = 200;
    private const int FewestMarkedInAlphabet = 5;

    // About this share of the letters that can bear a mark do. It differs between languages, which nothing here can tell.
    private const double MarkedShare = 0.2;

    private readonly HashSet<char> marked = [.. alphabet.Where(letter => Letters.Bare(letter) != letter)];

    /// <summary>Null where the text is too short to tell, or the alphabet has few marks.</summary>
    public bool? IsBare(string text) =>
        marked.Count >= FewestMarkedInAlphabet && LettersIn(text) is >= FewestLetters and var length
        ? text.Normalize().Count(marked.Contains) * 500L < length
        : null;

    public int LettersIn(string text) => text.Count(alphabet.Contains);

    /// <summary>The tokens of a bare text that could not be restored, each with the probability that it lacks a mark.</summary>
    public IReadOnlyList<Token> Doubted(IReadOnlyList<Token> tokens)
    {
        var markable = marked.Select(Letters.Bare).ToHashSet();
        return [.. tokens.Select(token => token.IsWord
            ? token with { Misspelling = 1 - (float)Math.Pow(1 - MarkedShare, token.Readings[0].Count(markable.Contains)) }
            : token)];
    }
}
