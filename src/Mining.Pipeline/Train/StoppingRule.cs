namespace Mining.Pipeline.Train;

/// <summary>
/// When training stops. The cap counts consecutive rounds on the same recordings, and the catalogue alone says how many there
/// were: so a killed run ends as a clean one does, and a run that finds nothing new trains nothing.
/// </summary>
internal static class StoppingRule
{
    // A row of rounds goes on while each model finds this much more than the one before it.
    public const double GainOfARound = 1.04;

    // Or while each makes at most this share of the last one's phone errors.
    private const double ErrorsOfARound = 0.95;

    // A new one begins when crawls have added this much.
    private const double GainOfCrawls = 1.25;

    /// <summary>The place that the round after <paramref name="last"/> would have, with this much accepted speech.</summary>
    public static int PlaceAfter(Round last, double seconds) =>
        last.Number == 0 || (seconds > 0 && seconds >= SecondsToBeginAfter(last)) ? 1 : last.ConsecutiveRounds + 1;

    public static double SecondsToBeginAfter(Round last) =>
        GainOfCrawls * (last.Adopted ? last.FirstSeconds : last.OfferedSeconds);

    public static bool GoesOnAfter(Round last) => last.Adopted
        && (last.FirstSeconds > GainOfARound * last.OfferedSeconds
            || last.PhoneErrorAfter < ErrorsOfARound * last.PhoneErrorBefore);
}
