namespace Mining.Text.Numbers;

/// <summary>What a language profile adds to ICU's number words. docs/languages.md describes each key.</summary>
internal sealed record NumberProfile
{
    /// <summary>The readings of the percent sign.</summary>
    public string[] Percent { get; init; } = [];

    /// <summary>The words said for the dash of a range. An empty one means that it may go unsaid.</summary>
    public string[] Range { get; init; } = [];

    /// <summary>Patterns of what ICU gets wrong, each with its replacement.</summary>
    public Dictionary<string, string> Corrections { get; init; } = [];

    /// <summary>Patterns, each with replacements that give further readings.</summary>
    public Dictionary<string, string[]> Variants { get; init; } = [];

    /// <summary>A <see cref="FormTable"/> of the cardinals.</summary>
    public Dictionary<string, string[]> CardinalForms { get; init; } = [];

    /// <summary>The ordinal of each cardinal word, for a language whose ordinals ICU lacks.</summary>
    public Dictionary<string, string> Ordinals { get; init; } = [];

    /// <summary>A <see cref="FormTable"/> of the ordinals.</summary>
    public Dictionary<string, string[]> OrdinalForms { get; init; } = [];
}
