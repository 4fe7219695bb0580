using System.Text.Json;

namespace Mining.Text.Profiles;

/// <summary>All that makes a language, with no path in it: its code, and the texts of the user's profile and lexicon.</summary>
internal sealed record LanguageDefinition(string Code, string? Profile = null, string? Lexicon = null)
{
    private const int CurrentFormat = 1;

    public int Format { get; init; } = CurrentFormat;

    internal string Family => Code.Split('-')[0];

    public static LanguageDefinition Parse(string text) =>
        !text.StartsWith('{') ? new(text)
        : JsonSerializer.Deserialize<LanguageDefinition>(text, JsonSerializerOptions.Web) is { Format: CurrentFormat } known
            ? known
        : throw new InputException("A newer Mining stored this language. Upgrade Mining on this machine.");

    /// <summary>With no profile of the user's, this is the code alone.</summary>
    public string ToText() => Profile is null ? Code : JsonSerializer.Serialize(this, JsonSerializerOptions.Web);
}
