using System.Globalization;
using System.Text.RegularExpressions;
using HtmlAgilityPack;
using Mining.Web.Scope;

namespace Mining.Web.Pages;

/// <summary>Tells by their addresses which links may lead to the other pages of an article.</summary>
internal static partial class ArticleParts
{
    /// <summary>
    /// A bare number, as in "/news/17", is more often another story's. It counts only where the link reads like a pager's, or
    /// where one of the two addresses is a name with no number.
    /// </summary>
    internal static (List<(int Number, Uri Address)> Parts, int Number) Find(List<HtmlNode> anchors, Uri origin, Uri address)
    {
        var own = Spelling(address);
        var split = Split(own);
        var (parts, number) = (new List<(int, Uri)>(), split?.IsNamed == true ? split.Value.Number : 1);
        foreach (var anchor in anchors)
        {
            if (WebAddress.Resolve(origin, anchor.Attribute("href")) is not { } link || !WebAddress.SameSite(link, address)
                || Spelling(link) is var other && other == own)
            {
                continue;
            }

            var theirs = Split(other);
            if (theirs is { Number: > 1 } next && next.Stem == own
                && (next.IsNamed || IsSlug(own) || IsPager(anchor, next.Number)))
            {
                parts.Add((next.Number, link));
            }
            else if (split is { Number: > 1 } mine && mine.Stem == other && (mine.IsNamed || IsSlug(other) || IsPager(anchor, 1)))
            {
                parts.Add((1, link));
                number = mine.Number;
            }
            else if (split is { } one && theirs is { } two && one.Stem == two.Stem
                && (two.IsNamed || IsPager(anchor, two.Number)))
            {
                parts.Add((two.Number, link));
                number = one.Number;
            }
        }

        return ([.. parts.Distinct()], number);
    }

    private static string Spelling(Uri address) => Ending().Replace(WebAddress.Normalise(address).PathAndQuery, "");

    private static (string Stem, int Number, bool IsNamed)? Split(string spelling) =>
        PageNumber().Match(spelling) is { Success: true } mark
            ? (Ending().Replace(spelling.Remove(mark.Index, mark.Length).Replace("?&", "?").TrimEnd('?'), ""),
                int.Parse(mark.Groups["number"].ValueSpan, CultureInfo.InvariantCulture),
                mark.Groups["word"].Success)
            : null;

    private static bool IsSlug(string stem) =>
        stem[(stem.LastIndexOf('/') + 1)..] is { Length: >= 10 } name && name.Contains('-');

    private static bool IsPager(HtmlNode anchor, int number) =>
        anchor.InnerLength < 200 && PagerLabel().Match(anchor.Line()) is { Success: true } label
        && (!label.Groups["number"].Success || label.Groups["number"].Value == number.ToString(CultureInfo.InvariantCulture));

    [GeneratedRegex(@"(/|\.(s?html?|php|aspx?))(?=$|\?)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Ending();

    [GeneratedRegex(
        """
        ((?<=\?)|&)(?<word>page|pg|part|seite|strana|stranka|strona|pagina|sida|side)=(?<number>[0-9]{1,2})(?=&|$)
        | [/,_-]((?<word>page|part|seite|strana|strona|pagina)[/_-]?)?(?<number>[0-9]{1,2})$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PageNumber();

    [GeneratedRegex(
        @"^\W*((\p{L}+ )?(?<number>[0-9]{1,2})|next page|nächste seite|page suivante|další stra\w+|página siguiente)\W*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PagerLabel();
}
