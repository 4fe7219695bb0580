using System.Text.Json.Nodes;

namespace Mining.Cli.Tests.Manual;

/// <summary>Holds the page to the schema, which the workflows' own tests hold to the code that reads the settings.</summary>
public sealed class SettingsPageTests
{
    private static readonly JsonNode Schema = JsonNode.Parse(Checkout.Read("config/mining.schema.json"))!;
    private static readonly List<string[]> Rows = [.. Markdown.Rows(Checkout.Read("docs/settings.md"), "key")];

    [Fact]
    public void The_page_has_exactly_the_keys_that_are_read()
    {
        var (listed, read) = (Rows.SelectMany(row => Markdown.Spans(row[0])).ToList(), Keys().Select(key => key.Name).ToList());

        Assert.Empty(read.Except(listed));
        Assert.Empty(listed.Except(read));
    }

    [Fact]
    public void The_page_has_the_true_defaults()
    {
        var defaults = KeysOf(Schema, "").Where(key => key.Rules["default"] is JsonValue).ToList();

        Assert.Contains(defaults, key => key.Name == "rounds");
        Assert.All(defaults, key => Assert.Equal(
            $"{key.Name}: {key.Rules["default"]}",
            $"{key.Name}: {Markdown.Spans(Rows.First(row => Markdown.Spans(row[0]).Contains(key.Name))[1]).FirstOrDefault()}"
                .TrimEnd('%')));
    }

    private static IEnumerable<(string Name, JsonNode Rules)> Keys() =>
        [.. KeysOf(Schema, ""), .. KeysOf(Schema["definitions"]!["source"]!, "")];

    private static IEnumerable<(string Name, JsonNode Rules)> KeysOf(JsonNode map, string prefix) =>
        map["properties"]!.AsObject().SelectMany(key => Resolved(key.Value!) is var rules && rules["properties"] is null
            ? [(prefix + key.Key, rules)]
            : KeysOf(rules, $"{prefix}{key.Key}."));

    private static JsonNode Resolved(JsonNode rules) =>
        (string?)rules["$ref"] is { } path ? Schema["definitions"]![path.Split('/')[^1]]! : rules;
}
