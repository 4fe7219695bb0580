using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Decoding;

/// <summary>One way to say one token of a page.</summary>
internal sealed record Saying(string Text, int[] Labels);

/// <summary>A page as the search sees it: its tokens in order, each with all the ways to say it.</summary>
internal sealed record PageGraph(IReadOnlyList<Saying[]> Tokens)
{
    public static PageGraph Of(IReadOnlyList<Token> tokens, Pronouncer pronouncer, PhoneSet phones)
    {
        var readings = tokens.SelectMany(token => token.Readings).Distinct().ToList();
        var known = pronouncer.Pronounce(readings.SelectMany(reading => reading.Split(' ')));
        var sayings = readings.ToDictionary(reading => reading, reading => Sayings(reading, known, phones).ToArray());
        return new([.. tokens.Select(token => token.Readings.SelectMany(reading => sayings[reading]).ToArray())]);
    }

    /// <summary>The same words in reverse order. Whatever a search finds in it is false.</summary>
    public PageGraph Decoy() => new([.. Tokens.Reverse()]);

    private static IEnumerable<Saying> Sayings(string reading, IReadOnlyDictionary<string, string[][]> known, PhoneSet phones)
    {
        var words = reading.Split(' ').Select(word => known[word]).ToList();
        return Enumerable.Range(0, words.Any(variants => variants.Length == 0) ? 0 : words.Max(variants => variants.Length))
            .Select(i =>
                new Saying(reading, phones.LabelsOf(words.SelectMany(variants => variants[Math.Min(i, variants.Length - 1)]))))
            .DistinctBy(saying => string.Join(' ', saying.Labels));
    }
}
