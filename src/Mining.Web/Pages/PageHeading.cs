using System.Text.RegularExpressions;
using HtmlAgilityPack;
using Mining.Web.Parsing;

namespace Mining.Web.Pages;

/// <summary>A page's headline, and the element that shows it, if one does.</summary>
internal sealed partial record PageHeading(string Title, HtmlNode? Element)
{
    internal static PageHeading Find(IReadOnlyList<HtmlNode> elements, PageMetadata metadata)
    {
        var window = elements.FirstOrDefault(element => element.Name == "title" && element.ParentNode?.Name != "svg");
        var windowTitle = PlainText.Line(PlainText.Decode(window?.InnerHtml ?? ""));
        string[] stated =
        [
            .. metadata.Things.SelectMany(thing => PageMetadata.Values(thing, "headline")).Take(1)
                .Concat(metadata.Meta("og:title", "twitter:title"))
                .Append(WithoutSiteName(windowTitle))
                .Where(title => title.Length > 0),
        ];
        var headings = elements.Where(element => element.Name is "h1" or "h2").Take(200)
            .OrderBy(heading => heading.Ancestors("nav").Any()).ThenBy(heading => heading.Name, StringComparer.Ordinal)
            .Select(heading => new PageHeading(heading.Line(), heading)).Where(heading => heading.Title.Length > 0).ToList();

        // A site's logo is often an h1 too, so the heading that agrees with the stated title comes first.
        return headings.FirstOrDefault(heading => stated.Any(title => Agree(heading.Title, title)))
            ?? headings.FirstOrDefault(
                heading => heading.Title.AsSpan().Count(' ') >= 3
                    && windowTitle.StartsWith(heading.Title, StringComparison.Ordinal))
            ?? headings.FirstOrDefault(
                heading => heading.Element!.Name == "h1" && (stated.Length == 0 || InContent(heading.Element)))
            ?? new PageHeading(stated.FirstOrDefault() ?? "", null);
    }

    internal static bool InContent(HtmlNode heading) => heading.Ancestors().Any(ancestor => ancestor.Name is "article" or "main");

    /// <summary>Quotes and dashes are often typeset in the heading and plain in the metadata.</summary>
    internal static bool Agree(string one, string other)
    {
        (one, other) = (string.Concat(one.Where(char.IsLetterOrDigit)), string.Concat(other.Where(char.IsLetterOrDigit)));
        var (shorter, longer) = one.Length > other.Length ? (other, one) : (one, other);
        return 2 * shorter.Length >= longer.Length && longer.Contains(shorter, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>
    /// The name follows a bar. After a dash it is told from the headline's own second half by being the shorter.
    /// </summary>
    private static string WithoutSiteName(string title) =>
        Separator().Match(title) is { Success: true } separator
            && (separator.Value == " | " || 2 * separator.Index > title.Length)
            ? title[..separator.Index]
            : title;

    [GeneratedRegex(" (\\||-|–|—|·|»|::) ", RegexOptions.RightToLeft)]
    private static partial Regex Separator();
}
