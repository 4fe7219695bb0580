using System.Globalization;
using System.Text.RegularExpressions;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Web.Documents;
using Mining.Web.Pages;
using Mining.Web.Scope;

namespace Mining.Pipeline.Crawl;

/// <summary>
/// How much deeper a link leads. Turning a page costs little, so a long archive is followed where a maze is not.
/// </summary>
internal static partial class LinkCosts
{
    public const int Paging = 1;

    public const int Link = Frontier.DepthLimit / 10;

    /// <summary>A text of fewer letters is a notice or a teaser.</summary>
    public const int ShortestArticle = 500;

    public static IEnumerable<FrontierLink> Of(Document document, IEnumerable<Uri> links)
    {
        var following = Following(document).Select(next => WebAddress.Normalise(next).PathAndQuery).ToHashSet();
        if (WithNextNumber(document.Address.PathAndQuery) is { } numbered)
        {
            following.Add(numbered);
        }

        // A calendar marks its next month as a next page, and has no last one.
        var date = DateOf(document.Address);
        return links.Select(link => new FrontierLink(
            link.AbsoluteUri,
            following.Contains(link.PathAndQuery) && (document is Feed || date.Length == 0 || DateOf(link) == date)
                ? Paging : Link));
    }

    /// <summary>Whether two addresses differ only in their numbers and parameters, or both lie in a calendar.</summary>
    public static bool AreOfAKind(Uri one, Uri other) =>
        Digits().Replace(one.AbsolutePath, "") == Digits().Replace(other.AbsolutePath, "")
        || (DateOf(one).Length > 0 && DateOf(other).Length > 0);

    /// <summary>
    /// For a dated page with no audio and no article, a key of where it leads besides the calendar, and else null. The empty days
    /// of a calendar share one whatever they say.
    /// </summary>
    public static string? EmptyDayKey(WebPage page) =>
        page.Audio.Count == 0 && page.Text.Length < ShortestArticle && DateOf(page.Address).Length > 0
            ? FileStore.KeyOfInputs(
                page.Links.Select(link => Date().Replace(link.Address.PathAndQuery, "")).Distinct().Order())[..24]
            : null;

    private static string DateOf(Uri address) => string.Concat(Date().Matches(address.PathAndQuery).Select(date => date.Value));

    private static IEnumerable<Uri> Following(Document document) => document switch
    {
        WebPage page => page.Links.Where(link => link.Kind == LinkKind.Next).Select(link => link.Address),
        Feed { Next: { } next } => [next],
        _ => [],
    };

    /// <summary>Many listings do not mark their next page, but number it.</summary>
    private static string? WithNextNumber(string address) => LastNumber().Match(address) is { Success: true } number
        ? address[..number.Index]
            + (int.Parse(number.Value, CultureInfo.InvariantCulture) + 1)
                .ToString($"D{number.Length}", CultureInfo.InvariantCulture)
            + address[(number.Index + number.Length)..]
        : null;

    [GeneratedRegex(
        """
        (?<![0-9])(1[89]|2[01])[0-9]{2}([-/_.][0-9]{1,2}([-/_.][0-9]{1,2})?|[01][0-9]([0-3][0-9])?)(?![0-9])
        | [?&](y|m|year|month|week|day|date|datum|rok|mesic|jahr|monat)=[^&]*
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Date();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex("[0-9]{1,9}", RegexOptions.RightToLeft)]
    private static partial Regex LastNumber();
}
