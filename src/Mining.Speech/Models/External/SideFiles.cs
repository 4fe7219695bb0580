using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Mining.Speech.Models.External;

/// <summary>The token list and the settings that lay beside a model, as <see cref="ModelPackage"/> put them into it.</summary>
internal sealed partial class SideFiles(string model, IReadOnlyDictionary<string, string> metadata)
{
    private static readonly string[] TokenFiles = ["tokens.txt", "vocab.json", "vocab.txt"];

    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowDuplicateProperties = false,
    };

    public static IReadOnlyList<string> Names { get; } =
        [.. TokenFiles, "config.json", "preprocessor_config.json", "tokenizer_config.json"];

    public string Model => model;

    public static string KeyOf(string name) => $"mining.file.{name}";

    /// <summary>A value at the top of a JSON file, as text. An added token stands for its content.</summary>
    public string? Setting(string name, string key) =>
        Json(name)?[key] is var value && value is JsonObject token ? token["content"]?.ToString() : value?.ToString();

    /// <summary>The token of each output, of which the last <paramref name="unnamed"/> may have none.</summary>
    public string[] Tokens(string usualFile, int outputs, int unnamed)
    {
        var name = TokenFiles.Prepend(usualFile).FirstOrDefault(name => metadata.ContainsKey(KeyOf(name)))
            ?? throw new InputException($"{model}: its tokens are missing. Put the model's {usualFile} beside it.");
        var listed = name.EndsWith(".json", StringComparison.Ordinal) ? OfJson(name) : OfLines(metadata[KeyOf(name)]);
        var byId = listed.ToLookup(token => token.Id, token => token.Text);
        var beyond = listed.Exists(token => token.Id < 0 || (token.Id >= outputs && token.Text is not ['<', .., '>']));
        return beyond || byId.Count < outputs - unnamed
            ? throw new InputException(
                $"{model}: the model has {outputs} outputs, and {name} numbers {byId.Count} tokens up to "
                + $"{listed.Select(token => token.Id).DefaultIfEmpty().Max()}. Put the {name} of the same export beside it.")
            : [.. Enumerable.Range(0, outputs).Select(id => byId[id].FirstOrDefault(""))];
    }

    /// <summary>Lines of "token id", where the token of a space leaves the id alone; or else bare tokens in order.</summary>
    private static List<(string Text, int Id)> OfLines(string text)
    {
        var lines = text.TrimEnd('\r', '\n').Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
        var numbered = lines.Where(line => line.Trim() != "").Select(line => NumberedLine().Match(line)).ToList();
        return numbered.TrueForAll(line => line.Success)
            ? numbered.ConvertAll(
                line => (line.Groups["token"].Value.Trim(), int.Parse(line.Groups["id"].ValueSpan, provider: null)))
            : [.. lines.Select((line, id) => (line.Trim(), id))];
    }

    private List<(string Text, int Id)> OfJson(string name)
    {
        var tokens = Json(name)!;
        if (tokens.Count > 0 && tokens.All(entry => entry.Value is JsonObject))
        {
            // MMS keeps a vocabulary for each language, and an export holds the output layer of one.
            var language = tokens.Count == 1 ? tokens.First().Key : Setting("tokenizer_config.json", "target_lang") ?? "";
            tokens = tokens[language]?.AsObject() ?? throw new InputException(
                $"{model}: {name} holds {tokens.Count} languages. Name the exported one as 'target_lang' in tokenizer_config.json.");
        }

        return [.. tokens.Select(token => token.Value is JsonValue value && int.TryParse(value.ToString(), out var id)
            ? (token.Key, id)
            : throw new InputException($"{model}: in {name}, the token '{token.Key}' has no whole number."))];
    }

    private JsonObject? Json(string name)
    {
        try
        {
            return !metadata.TryGetValue(KeyOf(name), out var text) ? null
                : JsonNode.Parse(text, documentOptions: Lenient) as JsonObject ?? throw new JsonException("It is no object.");
        }
        catch (JsonException error)
        {
            throw new InputException($"{model}: the {name} beside it cannot be read as JSON. {error.Message}", error);
        }
    }

    [GeneratedRegex(@"^((?<token>.*)[ \t\u00a0])?(?<id>[0-9]{1,9})\s*$")]
    private static partial Regex NumberedLine();
}
