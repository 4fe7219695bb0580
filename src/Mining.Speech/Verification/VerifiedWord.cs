using Mining.Speech.Decoding;

namespace Mining.Speech.Verification;

/// <summary>
/// A word of a hypothesis with its best competitors: in its place, just before it, and just after it. Each competitor's score is
/// how far it exceeds what it needs at the default strictness.
/// </summary>
internal sealed record VerifiedWord(DecodedWord Word, Competitor Instead, Competitor Ahead, Competitor Behind)
{
    private const int TouchingFrames = 3;

    // Of the words with a competitor at zero about one in ten is wrong, and the odds grow e-fold with every two units.
    private const float LogOddsAtZero = -2.2f;
    private const float ScoreAnEFold = 2;
    private const double ErrorsWithNoCompetitor = 0.002;

    /// <summary>The score of the same word with another tone.</summary>
    public float OtherTone { get; init; } = float.NegativeInfinity;

    /// <summary>The small change to the text that both models prefer here, as <see cref="SmallChange"/> names it.</summary>
    public string? Change { get; init; }

    /// <summary>The score of its best competitor of any kind.</summary>
    public float Worst => Math.Max(Instead.Score, Math.Max(Ahead.Score, Behind.Score));

    /// <summary>The score at which a word is wrong with this probability.</summary>
    public static float ScoreOf(float probability) =>
        ScoreAnEFold * (MathF.Log(probability / (1 - probability)) - LogOddsAtZero);

    public static VerifiedWord Unchallenged(DecodedWord word) => new(word, Competitor.None, Competitor.None, Competitor.None);

    /// <summary>
    /// A hypothesis at a strictness. A competitor that was found right beside unknown speech is what that speech says, and no
    /// second doubt.
    /// </summary>
    public static List<DecodedWord> At(IEnumerable<VerifiedWord> heard, int strictness)
    {
        var words = new List<DecodedWord>();
        foreach (var word in heard.SelectMany(each => each.At(strictness)))
        {
            if (words is [.., { IsUnknown: true } last] && word.IsUnknown
                && (last.Competitor is null) != (word.Competitor is null)
                && word.Start - last.End <= TouchingFrames)
            {
                words[^1] = (word.Competitor is null ? last : word) with { Start = last.Start, End = word.End };
            }
            else
            {
                words.Add(word);
            }
        }

        return words;
    }

    /// <summary>The word, marked if it is in doubt at this strictness, between any words that may have been added.</summary>
    private IEnumerable<DecodedWord> At(int strictness)
    {
        if (Ahead.Score + strictness > 0)
        {
            yield return Added(Ahead);
        }

        yield return Instead.Score + strictness > 0
            ? Word with { Competitor = Instead.Text, Confidence = Against(Instead.Score) }
            : Word with { Confidence = Word.IsUnknown ? 0 : Against(Worst) };
        if (Behind.Score + strictness > 0)
        {
            yield return Added(Behind);
        }
    }

    private static DecodedWord Added(Competitor competitor) =>
        new(DecodedWord.Unknown, competitor.Start, competitor.End)
        {
            Competitor = competitor.Text,
            Confidence = Against(competitor.Score)
        };

    private static double Against(float score) =>
        score <= Competitor.None.Score ? 1 - ErrorsWithNoCompetitor : 1 / (1 + Math.Exp((score / ScoreAnEFold) + LogOddsAtZero));
}
