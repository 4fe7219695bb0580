using System.Text.Json;
using HtmlAgilityPack;

namespace Mining.Web.Pages;

/// <summary>Finds the words that a page holds for its scripts or for search engines, and does not show by itself.</summary>
internal static class HiddenText
{
    /// <summary>A page that shows less than this is taken for one that scripts fill.</summary>
    private const int LeastArticle = 300;

    private const int LeastParagraph = 2 * TextBlock.LabelLength;
    private const int MaxParagraphs = 5000;

    private static readonly string[] ProseKeys = ["articleBody", "body", "content", "html", "text", "transcript"];

    /// <summary>The shown text, followed by the unseen one where that says much more.</summary>
    internal static string AddTo(string shown, IReadOnlyList<HtmlNode> elements, PageMetadata metadata)
    {
        var stated = metadata.Things
            .SelectMany(thing => PageMetadata.Values(thing, "articleBody").Concat(PageMetadata.Values(thing, "transcript")))
            .Where(text => text.Contains(' ')).MaxBy(text => text.Length) ?? "";

        // A description is often the whole site's, so it serves only a page that says next to nothing.
        IEnumerable<string>[] places =
        [
            [stated],
            shown.Length < LeastArticle ? InState(elements) : [],
            shown.Length < TextBlock.LabelLength ? metadata.Meta("og:description", "description").Take(1) : [],
        ];
        var unseen = places.Select(place => string.Join("<br>", place)).Where(markup => markup.Length > 2 * shown.Length)
            .Select(Paragraphs).FirstOrDefault(text => text.Length > 2 * shown.Length);
        return unseen is null ? shown : $"{shown}\n{unseen}".TrimStart('\n');
    }

    /// <summary>Frameworks hand a page's content to its scripts as JSON.</summary>
    private static IEnumerable<string> InState(IReadOnlyList<HtmlNode> elements) => elements
        .Where(element => element.Name == "script" && element.HasWord("type", "application/json"))
        .SelectMany(script => PageMetadata.Objects(PageMetadata.Parse(script.InnerHtml)))
        .SelectMany(thing => ProseKeys.SelectMany(key => Written(thing, key)))
        .Where(text => text.Length >= LeastParagraph && text.Contains(' ')).Take(MaxParagraphs).Distinct();

    private static IEnumerable<string> Written(JsonElement thing, string key) =>
        thing.TryGetProperty(key, out var value) && value.ValueKind == JsonValueKind.String ? [value.GetString()!] : [];

    private static string Paragraphs(string markup) =>
        string.Join('\n', TextBlocks.Of(Html.Parse(markup), _ => false).Select(block => block.Text));
}
