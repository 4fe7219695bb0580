using HtmlAgilityPack;

namespace Mining.Web.Pages;

/// <summary>
/// Says which elements of one page are furniture. Names mislead, as in "content-sidebar-wrap", so an element stays whatever it
/// is called when it holds the headline, the marked article or most of the prose. Many sites have no telling names at all, so
/// teasers and dialogues are also known by their shape.
/// </summary>
internal sealed class PageLayout
{
    private const double WrapperShare = 0.6;

    /// <summary>The most prose in a teaser.</summary>
    private const int TeaserLength = 350;

    /// <summary>The most prose in a dialogue. A hidden element with more may be a transcript behind a button.</summary>
    private const int DialogueLength = 600;

    private readonly HashSet<HtmlNode> wrappers;
    private readonly Dictionary<HtmlNode, double> prose;
    private readonly HashSet<HtmlNode> cards;
    private readonly HashSet<HtmlNode> furniture;
    private readonly HtmlNode? article;

    internal PageLayout(HtmlNode root, HtmlNode? headline)
    {
        var marked = root.AllElements().Where(element => element.Name == "main" || element.HasWord("itemprop", "articleBody"));
        wrappers = [.. marked.Append(headline).OfType<HtmlNode>().SelectMany(element => element.AncestorsAndSelf())];
        var blocks = TextBlocks.Of(root, element => Boilerplate.IsComments(element) && !wrappers.Contains(element));
        prose = TextBlock.ProseByElement(root, blocks);
        var most = Math.Max(prose.GetValueOrDefault(root) * WrapperShare, 5 * TextBlock.LabelLength);
        bool IsMinor(HtmlNode element) => !wrappers.Contains(element) && prose.GetValueOrDefault(element) <= most;

        cards = [.. Cards(blocks).Where(IsMinor)];
        article = headline?.Ancestors("article").FirstOrDefault();
        var hasContent = headline is not null && PageHeading.InContent(headline);
        furniture =
        [
            .. headline is null ? [] : blocks.Select(CookieNotice).OfType<HtmlNode>().Where(IsMinor),
            .. root.AllElements().Where(IsMinor)
                .Where(element => Boilerplate.Includes(element) || (hasContent && IsDialogue(element))),
        ];
    }

    internal bool IsFurniture(HtmlNode element) => furniture.Contains(element) || cards.Contains(element);

    /// <summary>Whether a recording in it may well be another page's.</summary>
    internal bool IsBeside(HtmlNode element) => furniture.Contains(element) || IsOthersCard(element);

    /// <summary>Whether it holds other stories.</summary>
    internal bool IsTeasers(HtmlNode element) =>
        IsOthersCard(element) || (furniture.Contains(element) && Boilerplate.IsTeasers(element));

    private static bool IsLinkedHeading(TextBlock block) =>
        block is { Holder.Name: "h2" or "h3" or "h4" or "h5" or "h6", LinkShare: > 0.5 }
        && block.Holder.AllElements().Take(10).Concat(block.Holder.Ancestors().Take(3)).FirstOrDefault(near => near.Name == "a")
            is { } link
        && LeadsToAPage(link.Attribute("href"));

    /// <summary>A heading may also link to its own place, or to its recording.</summary>
    private static bool LeadsToAPage(string reference) =>
        reference.Length > 0 && !reference.Contains('#') && !ScriptText.SoundReferences(reference).Any();

    /// <summary>A teaser with no name: a linked heading and a few words, in an article element or beside a picture.</summary>
    private IEnumerable<HtmlNode> Cards(List<TextBlock> blocks) => blocks.Where(IsLinkedHeading)
        .Select(heading => heading.Holder.Ancestors().Take(4)
            .TakeWhile(around => prose.GetValueOrDefault(around) <= TeaserLength && !wrappers.Contains(around))
            .FirstOrDefault(around => around.Name == "article" || around.AllElements().Take(100).Any(part => part.Name == "img")))
        .OfType<HtmlNode>();

    /// <summary>The article's own player has a teaser's shape too, where its heading links to the recording's page.</summary>
    private bool IsOthersCard(HtmlNode element) => cards.Contains(element) && !element.Ancestors().Contains(article);

    /// <summary>Most languages have borrowed the word. A notice is a short box of its own at the top level of the page.</summary>
    private HtmlNode? CookieNotice(TextBlock block) =>
        block.Text.Contains("cookies", StringComparison.OrdinalIgnoreCase)
        && block.Holder.AncestorsAndSelf().FirstOrDefault(box => box.ParentNode?.Name == "body") is { Name: "div" } notice
        && prose.GetValueOrDefault(notice) <= DialogueLength
            ? notice
            : null;

    private bool IsDialogue(HtmlNode element) => Boilerplate.IsHidden(element)
        && prose.GetValueOrDefault(element) <= DialogueLength && !Boilerplate.IsTranscript(element)
        && !PageHeading.InContent(element);
}
