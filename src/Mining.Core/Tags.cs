namespace Mining.Core;

/// <summary>
/// What a segment may be tagged with. It is studio speech unless it is telephone speech, or over music or noise.
/// </summary>
public static class Tags
{
    public const string Studio = "studio";
    public const string Telephone = "telephone";
    public const string Music = "music";
    public const string Noise = "noise";
    public const string Clipping = "clipping";
    public const string Hesitation = "hesitation";
    public const string Overlap = "overlap";

    public static IReadOnlyList<string> All { get; } = [Studio, Telephone, Music, Noise, Clipping, Hesitation, Overlap];

    /// <summary>The tag of a spoken language, which segments have only where an identifier ran.</summary>
    public static string OfLanguage(string code) => $"language_{code}";
}
