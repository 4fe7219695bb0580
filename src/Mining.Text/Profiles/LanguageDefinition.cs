using System.Text.Json;
using System.Text.Json.Serialization;

namespace Mining.Text.Profiles;

/// <summary>All that makes a language, with no path in it: its code, and the texts of the user's profile and lexicon.</summary>
internal sealed record LanguageDefinition(string Code, string? Profile = null, string? Lexicon = null)
{
    // Format 2 adds the choice of pronunciations, which a reader of format 1 would pass over in silence.
    private const int NewestFormat = 2;

    public int Format { get; init; } = 1;

    /// <summary>The source of pronunciations that was chosen, where that is not the default.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Pronunciation { get; init; }

    internal string Family => Code switch { "zh" or "zh-cmn" => "cmn", "zh-yue" => "yue", _ => Code.Split('-')[0] };

    public static LanguageDefinition Parse(string text) =>
        !text.StartsWith('{') ? new(text)
        : JsonSerializer.Deserialize<LanguageDefinition>(text, JsonSerializerOptions.Web) is { Format: 1 or NewestFormat } known
            ? known
        : throw new InputException("A newer Mining stored this language. Upgrade Mining on this machine.");

    public LanguageDefinition Choosing(string? source) =>
        this with { Pronunciation = source, Format = source is null ? 1 : NewestFormat };

    /// <summary>With no profile of the user's and no choice, this is the code alone.</summary>
    public string ToText() => Profile is null && Pronunciation is null
        ? Code
        : JsonSerializer.Serialize(this, JsonSerializerOptions.Web);
}
