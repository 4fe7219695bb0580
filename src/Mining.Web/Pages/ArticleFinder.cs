using HtmlAgilityPack;

namespace Mining.Web;

/// <summary>
/// Finds the article: the smallest element that holds nearly all the prose outside the page's furniture. A lost paragraph
/// costs speech while a stray one costs next to nothing, so each rule leans towards keeping.
/// </summary>
internal static class ArticleFinder
{
    private const double ArticleShare = 0.85;
    private const double MaxLinkShare = 0.6;

    /// <summary>Dates, labels and buttons are about this long. Only the characters beyond count in full.</summary>
    private const int LabelLength = 30;

    internal static string Text(HtmlNode root, PageHeading heading)
    {
        var wrappers = Wrappers(root, heading.Element);
        var blocks = TextBlocks.Of(root, element => PageFurniture.Includes(element) && !wrappers.Contains(element));
        var container = Container(root, blocks, heading.Element);
        var inside = container.AllElements().Append(container).ToHashSet();
        var paragraphs = blocks.Where(block => inside.Contains(block.Holder) && !IsLinks(block)).Select(block => block.Text).ToList();
        if (paragraphs.IndexOf(heading.Title) is >= 0 and var headline && (headline == 0 || heading.Element is not null))
        {
            paragraphs.RemoveAt(headline);
        }

        return string.Join('\n', paragraphs);
    }

    private static bool IsLinks(TextBlock block) => block.LinkShare > MaxLinkShare && block.Text.Length * (1 - block.LinkShare) < 2 * LabelLength;

    private static double Prose(TextBlock block) =>
        IsLinks(block) ? 0 : Math.Max(block.Text.Length * (1 - block.LinkShare) - LabelLength, block.Text.Length * 0.1);

    private static Dictionary<HtmlNode, double> ProseByElement(HtmlNode root, IEnumerable<TextBlock> blocks)
    {
        var prose = blocks.GroupBy(block => block.Holder).ToDictionary(held => held.Key, held => held.Sum(Prose));
        foreach (var element in root.AllElements().Reverse())
        {
            var parent = element.ParentNode!;
            prose[parent] = prose.GetValueOrDefault(parent) + prose.GetValueOrDefault(element);
        }

        return prose;
    }

    /// <summary>Elements that stay whatever their names, as they hold the headline, the marked article or most of the prose.</summary>
    private static HashSet<HtmlNode> Wrappers(HtmlNode root, HtmlNode? headline)
    {
        var marked = root.AllElements().Where(element => element.Name == "main" || element.HasWord("itemprop", "articleBody"));
        var wrappers = marked.Append(headline).OfType<HtmlNode>().SelectMany(element => element.AncestorsAndSelf()).ToHashSet();
        var prose = ProseByElement(root, TextBlocks.Of(root, element => PageFurniture.IsComments(element) && !wrappers.Contains(element)));
        var most = Math.Max(prose.GetValueOrDefault(root) * 0.6, 5 * LabelLength);
        wrappers.UnionWith(prose.Where(held => held.Value > most).Select(held => held.Key));
        return wrappers;
    }

    private static HtmlNode Container(HtmlNode root, List<TextBlock> blocks, HtmlNode? headline)
    {
        var prose = ProseByElement(root, blocks);
        var enough = prose.GetValueOrDefault(root) * ArticleShare;
        var aroundHeadline = headline?.Ancestors().ToHashSet() ?? [];
        var container = root;

        // The lead stands between the headline and the body, so the two are never parted. Nor is a paragraph from its neighbours.
        while (container.Name != "article"
            && container.ChildNodes.FirstOrDefault(child => prose.GetValueOrDefault(child) > enough) is { } child
            && (headline is null || aroundHeadline.Contains(child))
            && !blocks.Any(block => block.Holder == container && Prose(block) > LabelLength)
            && child.Name is not ("p" or "blockquote" or "pre" or "ul" or "ol"))
        {
            container = child;
        }

        return container;
    }
}
