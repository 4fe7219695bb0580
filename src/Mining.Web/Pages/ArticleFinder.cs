using HtmlAgilityPack;

namespace Mining.Web.Pages;

/// <summary>
/// Finds the article: the smallest element that holds the headline and nearly all the prose outside the page's furniture. A lost
/// paragraph costs speech while a stray one costs next to nothing, so each rule leans towards keeping.
/// </summary>
internal static class ArticleFinder
{
    private const double ArticleShare = 0.8;

    /// <summary>On a page with no sure headline, this much prose before the body is taken for its lead.</summary>
    private const int LeadLength = 150;

    /// <summary>If less of the prose than this is left, the names of the elements have misled.</summary>
    private const double TooLittleShare = 1.0 / 6;

    internal static string Text(HtmlNode root, PageHeading heading, PageLayout layout)
    {
        var blocks = TextBlocks.Of(root, layout.IsFurniture);
        if (IsOverPruned(root, blocks))
        {
            blocks = TextBlocks.Of(root, element => layout.IsFurniture(element) && Boilerplate.IsCertain(element));
        }

        var container = Container(root, blocks, heading.Element);
        var inside = container.AllElements().Append(container).ToHashSet();
        var article = blocks.FindAll(block => inside.Contains(block.Holder) && !block.IsCode);
        var paragraphs = article.Where((block, at) => !block.IsLinks && !HeadsLinks(block, article.ElementAtOrDefault(at + 1)))
            .Select(block => block.Text).ToList();
        if (paragraphs.IndexOf(heading.Title) is >= 0 and var headline && (headline == 0 || heading.Element is not null))
        {
            paragraphs.RemoveAt(headline);
        }

        return string.Join('\n', paragraphs);
    }

    /// <summary>Some sites give every part of the article a name that sounds like furniture.</summary>
    private static bool IsOverPruned(HtmlNode root, List<TextBlock> blocks) =>
        blocks.Sum(block => block.Prose) < TooLittleShare * TextBlocks.Of(root, Boilerplate.IsCertain)
            .Sum(block => block.Prose);

    /// <summary>"Read also", above a list of links or above nothing.</summary>
    private static bool HeadsLinks(TextBlock block, TextBlock? next) =>
        block.Holder.Name is "h2" or "h3" or "h4" or "h5" or "h6" && next is null or { IsLinks: true };

    private static HtmlNode Container(HtmlNode root, List<TextBlock> blocks, HtmlNode? headline)
    {
        var prose = TextBlock.ProseByElement(root, blocks);
        var enough = prose.GetValueOrDefault(root) * ArticleShare;
        var aroundHeadline = headline?.Ancestors().ToHashSet();
        var withOwnProse = blocks.Where(block => block.Prose > TextBlock.LabelLength).Select(block => block.Holder).ToHashSet();
        var container = root;
        double ProseBefore(HtmlNode node) =>
            node.ParentNode!.ChildNodes.TakeWhile(sibling => sibling != node).Sum(sibling => prose.GetValueOrDefault(sibling));

        // The lead stands between the headline and the body, so the two are never parted. Nor is a paragraph from its neighbours.
        while (container.Name != "article"
            && !withOwnProse.Contains(container)
            && container.ChildNodes.FirstOrDefault(child => prose.GetValueOrDefault(child) > enough) is { } child
            && aroundHeadline?.Contains(child) != false
            && (headline?.Name == "h1" || ProseBefore(child) < LeadLength)
            && child.Name is not ("p" or "blockquote" or "pre" or "ul" or "ol"))
        {
            container = child;
        }

        return container;
    }
}
