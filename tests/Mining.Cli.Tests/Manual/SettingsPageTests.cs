using System.Text.Json.Nodes;

namespace Mining.Cli.Tests.Manual;

/// <summary>The page is written from the schema, which the pipeline's tests hold to the code that reads the settings.</summary>
public sealed class SettingsPageTests
{
    private static readonly JsonNode Schema = JsonNode.Parse(Checkout.Read("config/mining.schema.json"))!;

    [Fact]
    public void The_page_is_that_of_the_schema() => GeneratedPage.AssertIs("docs/settings.md", string.Join('\n', [
        "# Settings",
        "",
        "`make docs` writes this page from [the schema](../config/mining.schema.json) of `mining.yaml`.",
        "[The example](../config/mining.example.yaml) shows the keys in use.",
        .. Table("Workspace", Schema),
        .. Table("A source in its long form", Schema["definitions"]!["source"]!),
        "",
    ]));

    private static string[] Table(string title, JsonNode map) =>
    [
        "", $"## {title}", "", "| key | default | meaning |", "| --- | --- | --- |",
        .. KeysOf(map, "").Select(key =>
            $"| `{key.Name}` | {(key.Rules["default"] is JsonValue usual ? $"`{usual}`" : "")} | "
            + $"{key.Rules["description"] ?? throw new InvalidDataException($"{key.Name} has no description.")} |"),
    ];

    private static IEnumerable<(string Name, JsonNode Rules)> KeysOf(JsonNode map, string prefix) =>
        map["properties"]!.AsObject().SelectMany(key => Resolved(key.Value!) is var rules && rules["properties"] is null
            ? [(prefix + key.Key, key.Value!["description"] is null ? rules : key.Value)]
            : KeysOf(rules, $"{prefix}{key.Key}."));

    private static JsonNode Resolved(JsonNode rules) =>
        (string?)rules["$ref"] is { } path ? Schema["definitions"]![path.Split('/')[^1]]! : rules;
}
