namespace Mining.Speech.Decoding;

/// <summary>
/// Chooses the cost of a frame of the garbage model, which stands for speech outside the text. No fixed cost suits two languages,
/// so it takes the highest at which a decoy, the text in reverse order, still matches next to nothing.
/// </summary>
internal static class GarbageCost
{
    private const int SampleFrames = 3000;
    private const float Step = 1.2f;
    private const int SampleTokens = 2000;
    private const float Lowest = 1.2f;
    private const float Highest = 3;
    private const float FalseShare = 0.06f;

    public static TextPrefixTrees DecoyOf(TextGraph page) => new(new TextGraph([.. page.Tokens.Take(SampleTokens)]).Decoy());

    public static float For(Matrix scores, TextPrefixTrees decoy)
    {
        var start = Math.Max(0, (scores.Rows - SampleFrames) / 2);
        var sample = new Matrix(scores.Slice(start, Math.Min(scores.Rows, start + SampleFrames)).ToArray(), scores.Columns);
        bool Holds(float cost) => FindsLittle(TextConstrainedDecoder.Run(sample, decoy, cost));

        // These searches cost more than that of a short recording, so it climbs two steps at a time.
        var cost = Lowest;
        while (cost < Highest && Holds(cost * Step * Step))
        {
            cost = cost * Step * Step;
        }

        return cost < Highest && Holds(cost * Step) ? cost * Step : cost;
    }

    private static bool FindsLittle(List<DecodedWord> heard) =>
        InRuns(heard).Sum(word => word.End - word.Start) <= FalseShare * heard.Sum(word => word.End - word.Start);

    /// <summary>A decoy holds the true words, so one or two in a row may really have been said. Three were not.</summary>
    private static IEnumerable<DecodedWord> InRuns(List<DecodedWord> heard) => Enumerable.Range(0, Math.Max(0, heard.Count - 2))
        .Select(start => heard.GetRange(start, 3)).Where(run => !run.Exists(word => word.IsUnknown)).SelectMany(run => run)
        .Distinct();
}
