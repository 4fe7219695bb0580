namespace Mining.Speech.Conditions;

/// <summary>What speech may be tagged with. The names in lower case are the catalogue's tags.</summary>
[Flags]
public enum Condition
{
    None = 0,

    /// <summary>Neither telephone speech, nor over music or noise.</summary>
    Studio = 1,
    Telephone = 2,
    Music = 4,
    Noise = 8,
    Clipping = 16,
    Hesitation = 32,
    Overlap = 64,
}
