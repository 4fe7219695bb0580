using System.Xml.XPath;
using HtmlAgilityPack;
using Mining.Web.Parsing;
using Mining.Web.Scope;

namespace Mining.Web.Pages;

/// <summary>Reads a page by the user's XPath 1.0, in place of the general rules.</summary>
public static class XPaths
{
    /// <summary>Why an expression cannot serve, or null if it can.</summary>
    public static string? FaultOf(string xpath)
    {
        try
        {
            Select(Html.Parse("<p>"), xpath);
            return null;
        }
        catch (XPathException error)
        {
            return error.Message;
        }
    }

    internal static string Text(HtmlNode root, string xpath)
    {
        var found = Select(root, xpath);
        var elements = found.Select(node => node.Element).OfType<HtmlNode>().ToHashSet();
        return string.Join('\n', found.Where(node => node.Element?.Ancestors().Any(elements.Contains) != true)
            .SelectMany(node => node.Element is { } element
                ? TextBlocks.Of(element, _ => false).Select(block => block.Text)
                : [PlainText.Line(node.Value)])
            .Where(paragraph => paragraph.Length > 0));
    }

    /// <summary>An attribute or a text is an address. An element stands for the first address that it or a child has.</summary>
    internal static IReadOnlyList<Uri> Audio(HtmlNode root, string xpath, Uri origin) =>
    [
        .. Select(root, xpath)
            .Select(node => node.Element is not { } element ? node.Value : element.AllElements().Prepend(element)
                .SelectMany(part => ((string[])["src", "href", "content", "data-src"]).Select(part.Attribute))
                .FirstOrDefault(reference => reference.Length > 0) ?? element.Line())
            .Select(reference => WebAddress.Resolve(origin, reference)).OfType<Uri>().Distinct(),
    ];

    private static List<(HtmlNode? Element, string Value)> Select(HtmlNode root, string xpath) =>
    [
        .. root.CreateNavigator().Select(xpath).Cast<HtmlNodeNavigator>().Select(node =>
            node.NodeType is XPathNodeType.Element or XPathNodeType.Root
                ? (node.CurrentNode, "")
                : ((HtmlNode?)null, PlainText.Decode(node.Value ?? ""))),
    ];
}
