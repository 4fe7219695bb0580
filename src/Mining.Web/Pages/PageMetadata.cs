using System.Text.Json;
using System.Text.RegularExpressions;
using HtmlAgilityPack;
using Mining.Web.Fetching;
using Mining.Web.Parsing;

namespace Mining.Web.Pages;

/// <summary>What a page says about itself in meta elements and JSON-LD.</summary>
internal sealed partial class PageMetadata
{
    private static readonly JsonDocumentOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private readonly ILookup<string, string> meta;

    internal PageMetadata(IReadOnlyList<HtmlNode> elements)
    {
        meta = elements.Where(element => element.Name == "meta" && element.Attribute("content").Length > 0).ToLookup(
            meta => meta.Attribute(meta.Attributes.Contains("property") ? "property" : "name"),
            meta => PlainText.Line(meta.Attribute("content")),
            StringComparer.OrdinalIgnoreCase);
        ThingsByScript = elements.Where(element => element.Name == "script" && element.HasWord("type", "application/ld+json"))
            .SelectMany(script => Objects(Parse(script.InnerHtml)), (script, thing) => (script, thing))
            .ToLookup(found => found.script, found => found.thing);
        Things = [.. ThingsByScript.SelectMany(things => things)];
    }

    /// <summary>Every JSON-LD object, outer ones first.</summary>
    internal IReadOnlyList<JsonElement> Things { get; }

    internal ILookup<HtmlNode, JsonElement> ThingsByScript { get; }

    internal CrawlDirectives Directives => Meta("robots", FetchOptions.Product).Select(OptOut.OfDirectives)
        .Concat(Meta("tdm-reservation").Select(OptOut.OfReservation))
        .Aggregate(CrawlDirectives.None, (all, one) => all | one);

    internal IEnumerable<string> Meta(params string[] names) => names.SelectMany(name => meta[name]);

    /// <summary>The strings of a property, whether it holds one, a list, or objects with names.</summary>
    internal static IEnumerable<string> Values(JsonElement thing, string property) =>
        thing.TryGetProperty(property, out var value) ? Strings(value) : [];

    /// <summary>Like <see cref="Values"/>, and follows a bare <c>@id</c> to the object that it stands for.</summary>
    internal IEnumerable<string> Names(JsonElement thing, string property)
    {
        var ids = Objects(thing.GetProperty(property)).SelectMany(value => Values(value, "@id")).ToHashSet();
        return Values(thing, property)
            .Concat(Things.Where(other => Values(other, "@id").Any(ids.Contains) && Values(other, "@type").Contains("Person"))
                .SelectMany(person => Values(person, "name")));
    }

    private static IEnumerable<string> Strings(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => [PlainText.Line(PlainText.Decode(ScriptText.Unescape(value.GetRawText()[1..^1])))],
        JsonValueKind.Array => value.EnumerateArray().SelectMany(Strings),
        JsonValueKind.Object => Values(value, "name"),
        _ => [],
    };

    internal static IEnumerable<JsonElement> Objects(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject().SelectMany(property => Objects(property.Value)).Prepend(value),
        JsonValueKind.Array => value.EnumerateArray().SelectMany(Objects),
        _ => [],
    };

    internal static JsonElement Parse(string json)
    {
        try
        {
            // Templates put raw line breaks into strings, and cut a teaser in the middle of an emoji. JSON forbids both.
            json = Surrogates().Replace(json.ReplaceLineEndings(" ").Replace('\t', ' '), "${pair}");
            using var document = JsonDocument.Parse(json, Lenient);
            return document.RootElement.Clone();
        }
        catch (JsonException)
        {
            return default;
        }
    }

    [GeneratedRegex(
        @"(?<pair>\\\\|\\ud[89ab]..\\ud[c-f]..)|\\ud[89a-f]..", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Surrogates();
}
