using System.Text.RegularExpressions;
using HtmlAgilityPack;

namespace Mining.Web.Pages;

/// <summary>Knows the parts of a page that surround an article by their tags, roles and customary names.</summary>
internal static partial class Boilerplate
{
    internal static bool Includes(HtmlNode element)
    {
        var names = Names(element);
        return element.Name is not ("html" or "body")
            && !names.Contains("transcript", StringComparison.Ordinal)
            && (IsCertain(element) || element.Name is "figcaption" or "form" || FurnitureName().IsMatch(names)
                || ScreenReaderName().IsMatch(names) || IsTeaser(element, names));
    }

    internal static bool IsTranscript(HtmlNode element) => Names(element).Contains("transcript", StringComparison.Ordinal);

    internal static bool IsHidden(HtmlNode element) => element.HasAttributes && (element.Attributes.Contains("hidden")
        || element.Attribute("style").Replace(" ", "").Contains("display:none", StringComparison.OrdinalIgnoreCase));

    /// <summary>What only a screen reader says, which often repeats the words beside it.</summary>
    internal static bool IsForScreenReaders(HtmlNode element) => ScreenReaderName().IsMatch(Names(element));

    /// <summary>Furniture by more than a name that might mean something else.</summary>
    internal static bool IsCertain(HtmlNode element) =>
        element.Name is "nav" or "aside" or "footer" or "dialog" or "menu"
        || element.Attribute("role") is "navigation" or "banner" or "complementary" or "contentinfo" or "dialog" or "search"
        || IsComments(element);

    /// <summary>Readers' comments, which may well be longer than the article.</summary>
    internal static bool IsComments(HtmlNode element) =>
        element.Name is not ("html" or "body") && CommentsName().IsMatch(Names(element));

    /// <summary>A box of other stories.</summary>
    internal static bool IsTeasers(HtmlNode element) =>
        element.Name is not ("html" or "body") && Names(element) is var names
        && (TeasersName().IsMatch(names) || IsTeaser(element, names));

    /// <summary>An article's own lead is often called a teaser too, but has no linked headline.</summary>
    private static bool IsTeaser(HtmlNode element, string names) =>
        TeaserName().IsMatch(names) && element.AllElements().Take(200).Any(
            part => part.Name is "h2" or "h3" or "h4" or "h5" or "h6"
                && part.Ancestors().Take(3).Concat(part.ChildNodes).Any(near => near.Name == "a"));

    /// <summary>
    /// The id and classes in lower case, without those that describe the content, as "has-sidebar" or "tag-social" do.
    /// </summary>
    private static string Names(HtmlNode element) =>
        element.HasAttributes
            ? Descriptive().Replace(
                CamelHump().Replace($"{element.Attribute("id")} {element.Attribute("class")}", "-").ToLowerInvariant(), "")
            : "";

    [GeneratedRegex("(?<![a-z])(related|recommended|recommendations?|teasers|popular|trending)(?![a-z])")]
    private static partial Regex TeasersName();

    [GeneratedRegex("(?<![a-z])teaser(?![a-z])")]
    private static partial Regex TeaserName();

    [GeneratedRegex("(?<![a-z])(sr-only|screen-?reader(-text|-only)?|visually-?hidden|offscreen)(?![a-z])")]
    private static partial Regex ScreenReaderName();

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])")]
    private static partial Regex CamelHump();

    [GeneratedRegex(@"(?<!\S)(tag|category|has|with|no|is|format)-\S+|-(has|with|no)-\S+")]
    private static partial Regex Descriptive();

    [GeneratedRegex("(?<![a-z])(comments?|commentlist|disqus|kommentare?|respond)(?![a-z])")]
    private static partial Regex CommentsName();

    [GeneratedRegex(
        "(?<![a-z])(nav|navi|navbar|navigation|menu|submenu|breadcrumbs?|sidebar|footer|masthead|related"
        + "|recommended|recommendations?|login|signup|cta|rating|read-?more|prev[_-]?next"
        + "|teasers|popular|trending|promo|newsletter|subscribe|share|sharing|sharedaddy|social|cookies?|consent|gdpr|ads?|advert"
        + "|advertisement|popup|modal|pagination|pager|tags|toolbar|skip"
        + "|meta|metadata|postmetadata|byline|bio|author-(box|info|bio)|caption|credits?|copyright)(?![a-z])")]
    private static partial Regex FurnitureName();
}
