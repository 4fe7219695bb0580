using Mining.Speech.Decoding;
using Mining.Text.Writing;

namespace Mining.Speech.ErrorEstimation;

/// <summary>
/// Injects the errors that editors make: a word is deleted, inserted, or substituted by any other or by another form of it.
/// </summary>
internal sealed class ErrorInjector(Lexicon lexicon)
{
    private const int StemLetters = 4;

    private readonly ILookup<string, string> forms = lexicon.Words.ToLookup(Stem);
    private readonly double[] cumulative = Cumulative(lexicon);

    /// <summary>What stands in the token's place: nothing, one token or two.</summary>
    public Token[] Corrupt(Token token, Random random)
    {
        var others = forms[Stem(token.Readings[0])].Except(token.Readings).ToList();
        Token Written(string word) => token with { Readings = [word] };
        return random.Next(4) switch
        {
            0 => [],
            1 => [token, Written(AnyWord(random)) with { Break = TextBreak.None }],
            2 when others.Count > 0 => [Written(others[random.Next(others.Count)])],
            _ => AnyWord(random) is var word && !token.Readings.Contains(word) ? [Written(word)] : [],
        };
    }

    private static string Stem(string word) => word[..Math.Min(StemLetters, word.Length)];

    private static double[] Cumulative(Lexicon lexicon)
    {
        var sum = 0.0;
        return [.. lexicon.Words.Select((_, id) => sum += Math.Exp(lexicon.Model.Unigram(id)))];
    }

    /// <summary>A word drawn by its frequency, so mostly a short one, which is the hardest kind to notice.</summary>
    private string AnyWord(Random random)
    {
        var place = Array.BinarySearch(cumulative, random.NextDouble() * cumulative[^1]);
        return lexicon.Words[Math.Min(place < 0 ? ~place : place, cumulative.Length - 1)];
    }
}
