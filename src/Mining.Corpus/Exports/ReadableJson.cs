using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Mining.Corpus.Exports;

/// <summary>JSON with snake_case names, and the letters of every script as they are.</summary>
public static partial class ReadableJson
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>One line, without its line break.</summary>
    public static string Line<T>(T value) => Escape().Replace(
        JsonSerializer.Serialize(value, Options),
        escape => escape.Groups["pair"].Success ? Regex.Unescape(escape.Value) : escape.Value);

    /// <summary>Even the relaxed encoder escapes letters beyond the basic plane, such as Adlam's, as surrogate pairs.</summary>
    [GeneratedRegex(@"(?<pair>\\uD[89AB]..\\uD[C-F]..)|\\.")]
    private static partial Regex Escape();
}
