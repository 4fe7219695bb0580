using Mining.Text.Pronunciation;

namespace Mining.Speech.Decoding;

/// <summary>
/// Chooses the cost of a frame of the garbage model, which stands for speech outside the text. No fixed cost suits two languages,
/// so it takes the highest at which a decoy, the text in reverse order, still matches next to nothing.
/// </summary>
internal static class GarbageCost
{
    private const int SampleFrames = 3000;
    private const int SampleTokens = 2000;

    // Each cost is 1.2 times the one before. The search begins at the one that most seeds get.
    private static readonly float[] Costs = [.. Enumerable.Range(1, 7).Select(step => MathF.Pow(1.2f, step))];
    private const int Usual = 4;
    private const float FalseShare = 0.06f;

    // In fluent speech a phone is the best label of about every third frame.
    private const float LeastPhoneShare = 0.15f;

    public static TextPrefixTrees DecoyOf(TextGraph page) => new(new TextGraph([.. page.Tokens.Take(SampleTokens)]).Decoy());

    public static float For(Matrix scores, TextPrefixTrees decoy)
    {
        var sample = SampleOf(scores);
        bool Holds(int step) => FindsLittle(TextConstrainedDecoder.Run(sample, decoy, Costs[step]));
        return Costs[Holds(Usual)
            ? Usual + Enumerable.Range(Usual + 1, Costs.Length - Usual - 1).TakeWhile(Holds).Count()
            : Enumerable.Range(1, Usual - 1).Reverse().FirstOrDefault(Holds)];
    }

    /// <summary>Whether the part that <see cref="For"/> listens to is mostly speech.</summary>
    public static bool SamplesSpeech(Matrix scores) => SampleOf(scores) is var sample
        && Enumerable.Range(0, sample.Rows).Count(frame => sample[frame][PhoneSet.Blank] < 0) > LeastPhoneShare * SampleFrames;

    private static Matrix SampleOf(Matrix scores)
    {
        var start = Math.Max(0, (scores.Rows - SampleFrames) / 2);
        return new Matrix(scores.Slice(start, Math.Min(scores.Rows, start + SampleFrames)).ToArray(), scores.Columns);
    }

    private static bool FindsLittle(List<DecodedWord> heard) =>
        InRuns(heard).Sum(word => word.End - word.Start) <= FalseShare * heard.Sum(word => word.End - word.Start);

    /// <summary>A decoy holds the true words, so one or two in a row may really have been said. Three were not.</summary>
    private static IEnumerable<DecodedWord> InRuns(List<DecodedWord> heard) => Enumerable.Range(0, Math.Max(0, heard.Count - 2))
        .Select(start => heard.GetRange(start, 3)).Where(run => !run.Exists(word => word.IsUnknown)).SelectMany(run => run)
        .Distinct();
}
