using System.Text.RegularExpressions;
using HtmlAgilityPack;
using Mining.Web.Parsing;

namespace Mining.Web.Pages;

/// <summary>Finds the day on which a page was published: in its metadata, its address, or else its date line.</summary>
internal static partial class DateFinder
{
    internal static DateOnly? Find(IReadOnlyList<HtmlNode> elements, PageMetadata metadata, Uri address) =>
        metadata.Things.SelectMany(thing => PageMetadata.Values(thing, "datePublished"))
            .Concat(metadata.Meta(
                "article:published_time", "dc.date.issued", "dcterms.issued", "dc.date", "dcterms.date", "dcterms.created",
                "date",
                "pubdate", "publish-date", "parsely-pub-date"))
            .Concat(elements.Where(element => element.HasWord("itemprop", "datePublished")).Take(1).Select(Written))
            .Concat(metadata.Things.SelectMany(thing => PageMetadata.Values(thing, "uploadDate")))
            .Append(address.AbsolutePath)
            .Concat(elements.Where(IsDateLine).Take(20).Where(IsOwn).Select(Written))
            .Select(DateText.Parse)
            .FirstOrDefault(date => date is not null);

    private static bool IsDateLine(HtmlNode element) => element.Name == "time" || DateClass().IsMatch(element.Attribute("class"));

    /// <summary>The head of a site often shows today's date.</summary>
    private static bool IsOwn(HtmlNode element) => !element.Ancestors().Any(
        around => Boilerplate.IsTeasers(around) || Boilerplate.IsComments(around) || around.Name is "nav" or "aside"
            || (around.Name is "header" or "footer" && !PageHeading.InContent(around)));

    private static string Written(HtmlNode element) =>
        $"{element.Attribute("datetime")}{element.Attribute("content")} {element.Line()}";

    [GeneratedRegex(
        @"(^|[\s_-])(date|datum|dateline|published|pubdate|posted|byline)([\s_-]|$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DateClass();
}
