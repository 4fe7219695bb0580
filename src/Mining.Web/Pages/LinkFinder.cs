using System.Text.RegularExpressions;
using HtmlAgilityPack;
using Mining.Web.Scope;

namespace Mining.Web.Pages;

/// <summary>Finds the places to which a page leads.</summary>
internal static partial class LinkFinder
{
    internal static IReadOnlyList<Link> Find(IReadOnlyList<HtmlNode> elements, Uri origin) =>
    [
        .. elements.Select(
            element => WebAddress.Resolve(origin, Reference(element)) is { } address ? new Link(address, Kind(element)) : null)
            .OfType<Link>()
            .Distinct(),
    ];

    private static string? Reference(HtmlNode element) => element.Name switch
    {
        "a" or "area" => element.Attribute("href"),
        "link" when Kind(element) != LinkKind.Anchor => element.Attribute("href"),
        "frame" or "iframe" when !LinkedResourceFinder.IsPlayer(element) => element.Attribute("src"),
        "meta" when element.HasWord("http-equiv", "refresh") => RefreshTarget().Match(element.Attribute("content"))
            .Groups[1].Value,
        _ => null,
    };

    private static LinkKind Kind(HtmlNode element) =>
        element.HasWord("type", "application/rss+xml") || element.HasWord("type", "application/atom+xml") ? LinkKind.Feed
        : element.HasWord("rel", "next") ? LinkKind.Next
        : LinkKind.Anchor;

    [GeneratedRegex("""url\s*=\s*['"]?([^'"]+)""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex RefreshTarget();
}
