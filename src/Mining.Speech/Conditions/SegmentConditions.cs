namespace Mining.Speech.Conditions;

/// <summary>How a stretch of speech sounds.</summary>
/// <param name="Snr">How far the speech stands above music and noise, in decibels.</param>
public sealed record SegmentConditions(Condition Tags, double Snr)
{
    public IReadOnlyList<string> TagNames =>
        [.. Enum.GetValues<Condition>().Where(tag => (Tags & tag) != 0).Select(tag => tag.ToString().ToLowerInvariant())];
}
