using System.Text.RegularExpressions;
using HtmlAgilityPack;

namespace Mining.Web;

/// <summary>Finds who wrote a page: in its metadata, or else in its byline.</summary>
internal static partial class AuthorFinder
{
    private const int MaxLength = 100;

    internal static string Find(IReadOnlyList<HtmlNode> elements, PageMetadata metadata) =>
        metadata.Things.Select(thing => string.Join(", ", PageMetadata.Values(thing, "author").Distinct()))
            .Where(names => names.Length > 0).Take(1)
            .Concat(metadata.Meta("author", "article:author", "dc.creator", "dcterms.creator"))
            .Concat(Bylines(elements))
            .Select(name => LeadIn().Replace(name, ""))
            .FirstOrDefault(name => name.Length is > 0 and <= MaxLength && !name.Contains("://") && !IsSiteName(name, metadata))
            ?? "";

    /// <summary>The author hints at the voice, and the broadcaster's own name hints at none.</summary>
    private static bool IsSiteName(string name, PageMetadata metadata) =>
        metadata.Meta("og:site_name").Contains(name, StringComparer.OrdinalIgnoreCase);

    private static IEnumerable<string> Bylines(IReadOnlyList<HtmlNode> elements) =>
        elements.Where(element => element.HasWord("rel", "author") || element.HasWord("itemprop", "author"))
            .Concat(elements.Where(element => BylineClass().IsMatch(element.Attribute("class"))))
            .Take(20)
            .Where(element => !element.Ancestors().Any(PageFurniture.IsComments))
            .Select(
                byline => byline.AllElements().FirstOrDefault(part => part.HasWord("itemprop", "name") || part.Name == "a")
                    ?? byline)
            .Select(name => name.Name == "meta" ? name.Attribute("content") : name.Line());

    [GeneratedRegex(
        @"(^|[\s_-])(byline|authors?|autor|autorenzeile|auteur)([_-]+name)?(\s|$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BylineClass();

    [GeneratedRegex(@"^([Bb]y |[Vv]on (?=\S+ \S)|[Pp]ar |\w+ ?: )")]
    private static partial Regex LeadIn();
}
