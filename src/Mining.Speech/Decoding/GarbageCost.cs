namespace Mining.Speech.Decoding;

/// <summary>
/// Chooses the garbage cost for one recording and model. No fixed cost suits two languages, so it takes the highest at
/// which a decoy, the page in reverse order, still finds next to nothing.
/// </summary>
internal static class GarbageCost
{
    private const int SampleFrames = 6000;
    private const int SampleTokens = 2000;
    private static readonly float Lowest = Tune.F("GLOW", 1.2);
    private static readonly float Highest = Tune.F("GHIGH", 5);
    private static readonly float FalseShare = Tune.F("DECOY", 0.03);

    public static float For(Matrix scores, PageGraph page)
    {
        var start = Math.Max(0, (scores.Rows - SampleFrames) / 2);
        var sample = new Matrix(scores.Slice(start, Math.Min(scores.Rows, start + SampleFrames)).ToArray(), scores.Columns);
        var decoy = new PageGraph([.. page.Tokens.Take(SampleTokens)]).Decoy();
        var (low, high) = (Lowest, Highest);
        while (high - low > 0.25f)
        {
            var cost = (low + high) / 2;
            var heard = PageSearch.Run(sample, decoy, cost);
            var found = heard.Where(word => !word.IsUnknown).Sum(word => word.End - word.Start);
            (low, high) = found <= FalseShare * heard.Sum(word => word.End - word.Start) ? (cost, high) : (low, cost);
        }

        return low;
    }
}
