using Mining.Text.Pronunciation;
using Mining.Text.Writing;

namespace Mining.Speech.Decoding;

/// <summary>One pronunciation of one token of a text.</summary>
/// <param name="Labels">Its phones as the model knows them.</param>
/// <param name="Phones">The phones of each of its words, in IPA.</param>
internal sealed record WordPronunciation(string Text, int[] Labels, string[][] Phones)
{
    /// <summary>Whether the writing leads one to expect a pause after it.</summary>
    public bool EndsClause { get; init; }

    /// <summary>See <see cref="Token.Misspelling"/>.</summary>
    public float Misspelling { get; init; }

    public bool Equals(WordPronunciation? other) =>
        other is not null && Text == other.Text && Labels.AsSpan().SequenceEqual(other.Labels);

    public override int GetHashCode() => Text.GetHashCode(StringComparison.Ordinal);
}

/// <summary>A text as the decoder sees it: its tokens in order, each with all its pronunciations.</summary>
internal sealed record TextGraph(IReadOnlyList<WordPronunciation[]> Tokens)
{
    /// <summary>
    /// The length of the whole text, of which the tokens may be an excerpt. In a longer one more fits by chance.
    /// </summary>
    public int WholeLength { get; init; } = Tokens.Count;

    /// <summary>At how many of a word's places a search may enter the text.</summary>
    public int MostPlaces { get; init; } = int.MaxValue;

    public static TextGraph Of(IReadOnlyList<Token> tokens, Pronouncer pronouncer, PhoneSet phones)
    {
        var readings = tokens.SelectMany(token => token.Readings).Distinct().ToList();
        var known = pronouncer.Pronounce(readings.SelectMany(reading => reading.Split(' ')));
        var pronunciations = readings.ToDictionary(reading => reading, reading =>
            Pronunciations(reading, known, phones).ToArray());
        WordPronunciation[] Of(string reading, Token token) => token is { Break: TextBreak.None, Misspelling: 0 }
            ? pronunciations[reading]
            : Array.ConvertAll(
                pronunciations[reading],
                each => each with { EndsClause = token.Break != TextBreak.None, Misspelling = token.Misspelling });
        return new([.. tokens.Select(token =>
            token.Readings is [var only] ? Of(only, token) : [.. token.Readings.SelectMany(reading => Of(reading, token))])]);
    }

    /// <summary>The same words in reverse order. Whatever a search finds in it is false.</summary>
    public TextGraph Decoy() => new([.. Tokens.Reverse()]);

    private static IEnumerable<WordPronunciation> Pronunciations(
        string reading, IReadOnlyDictionary<string, string[][]> known, PhoneSet phones)
    {
        var words = reading.Split(' ').Select(word => known[word]).ToList();
        return Enumerable.Range(0, words.Any(variants => variants.Length == 0) ? 0 : words.Max(variants => variants.Length))
            .Select(i => words.Select(variants => variants[Math.Min(i, variants.Length - 1)]).ToArray())
            .Select(said => new WordPronunciation(reading, phones.LabelsOf(reading, said.SelectMany(word => word)), said))
            .Distinct();
    }
}
