using HtmlAgilityPack;

namespace Mining.Web;

/// <summary>
/// Says which elements of one page are furniture. Names mislead, as in "content-sidebar-wrap", so an element stays whatever it
/// is called when it holds the headline, the marked article or most of the prose.
/// </summary>
internal sealed class PageLayout
{
    private const double WrapperShare = 0.6;

    private readonly HashSet<HtmlNode> furniture;

    internal PageLayout(HtmlNode root, HtmlNode? headline)
    {
        var marked = root.AllElements().Where(element => element.Name == "main" || element.HasWord("itemprop", "articleBody"));
        var wrappers = marked.Append(headline).OfType<HtmlNode>().SelectMany(element => element.AncestorsAndSelf()).ToHashSet();
        var blocks = TextBlocks.Of(root, element => PageFurniture.IsComments(element) && !wrappers.Contains(element));
        var prose = TextBlock.ProseByElement(root, blocks);
        var most = Math.Max(prose.GetValueOrDefault(root) * WrapperShare, 5 * TextBlock.LabelLength);
        furniture =
        [
            .. root.AllElements()
                .Where(element => !wrappers.Contains(element) && prose.GetValueOrDefault(element) <= most)
                .Where(PageFurniture.Includes),
        ];
    }

    internal bool IsFurniture(HtmlNode element) => furniture.Contains(element);
}
