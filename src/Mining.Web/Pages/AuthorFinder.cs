using System.Text.RegularExpressions;
using HtmlAgilityPack;

namespace Mining.Web.Pages;

/// <summary>
/// Finds who wrote a page: in its metadata, or else in its byline. The author hints at the voice, so a person's name is taken
/// before a desk's or an agency's wherever it stands, and the broadcaster's own name never.
/// </summary>
internal static partial class AuthorFinder
{
    private const int MaxLength = 300;
    private const int MaxLabelLength = 50;

    internal static string Find(IReadOnlyList<HtmlNode> elements, PageMetadata metadata, Uri address)
    {
        var credits = InJsonLd(metadata)
            .Concat(metadata.Meta("author", "article:author", "dc.creator", "dcterms.creator", "parsely-author", "byl"))
            .Concat(Bylines(elements))
            .Concat(metadata.Meta("description", "og:description").Select(text => SignOff().Match(text).Groups["name"].Value))
            .Where(credit => credit.Length is > 0 and <= MaxLength && !credit.Contains("://"))
            .Select(credit => LeadIn().Replace(credit, ""))
            .Take(50).ToList();
        var site = metadata.Meta("og:site_name", "application-name").Concat(address.IdnHost.Split('.')).Select(Letters).ToList();
        bool IsSite(string name) => site.Contains(Letters(name)) || Domain().IsMatch(name);

        return credits.Select(credit => Separator().Split(credit).Where(name => IsPerson(name) && !IsSite(name)).Distinct())
            .Select(names => string.Join(", ", names))
            .Concat(credits.Where(credit => credit.Length <= MaxLabelLength && !IsSite(credit) && !Year().IsMatch(credit)))
            .FirstOrDefault(names => names.Length > 0) ?? "";
    }

    private static bool IsPerson(string name) => PersonalName().IsMatch(name) && !Institution().IsMatch(name);

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Later objects are teasers and comments. An author may be a reference to an object elsewhere.</summary>
    private static IEnumerable<string> InJsonLd(PageMetadata metadata) =>
        metadata.Things.Where(thing => !PageMetadata.Values(thing, "@type").Contains("Comment"))
            .Where(thing => thing.TryGetProperty("author", out _)).Take(1)
            .Select(thing => string.Join(", ", metadata.Names(thing, "author").Distinct()));

    private static IEnumerable<string> Bylines(IReadOnlyList<HtmlNode> elements) =>
        elements.Where(element => element.HasWord("rel", "author") || element.HasWord("itemprop", "author"))
            .Concat(elements.Where(element => element.Name != "body" && BylineClass().IsMatch(element.Attribute("class"))))
            .Take(20)
            .Where(element => !element.AncestorsAndSelf().Any(IsOthers))
            .SelectMany(byline =>
                (string[])[string.Join(", ", byline.AllElements().Where(IsName).Take(5).Select(Text)), Text(byline)]);

    private static bool IsOthers(HtmlNode element) =>
        Boilerplate.IsComments(element) || Boilerplate.IsTeasers(element) || element.Name == "nav"
        || Boilerplate.IsHidden(element);

    private static bool IsName(HtmlNode part) => part.HasWord("itemprop", "name") || part.HasWord("rel", "author")
        || (part.Name == "a" && AuthorPage().IsMatch(part.Attribute("href")));

    private static string Text(HtmlNode name) => name.Name == "meta"
        ? name.Attribute("content")
        : string.Join(
            ", ",
            TextBlocks.Of(name, part => part.Name == "time" || Boilerplate.IsForScreenReaders(part)).Select(line => line.Text));

    [GeneratedRegex(
        @"(^|[\s_-])(byline|authors?|autor|autorenzeile|auteur|signature)([_-]+names?)?(\s|$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BylineClass();

    [GeneratedRegex("aut(h?or|eur)|people|profil|staff", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AuthorPage();

    [GeneratedRegex(
        @"^(.* (im Gespräch mit|in conversation with) |(.* )?[Bb]y:? |[Vv]on (?=\S+ \S)|"
        + @"([Pp][ao]r|[Dd]oor|[Aa]v) |[\w/*]+ ?: )")]
    private static partial Regex LeadIn();

    [GeneratedRegex(@"(?<=[.!?] )(By|Von|Par|Por) (?<name>\p{Lu}[\p{L} ,-]{4,80})\.?$")]
    private static partial Regex SignOff();

    [GeneratedRegex(@"\s*(?:[,;|/·•&()]|\s(?:and|und|et|y|e|a|i|en|og|och|и|[-–—])\s)\s*")]
    private static partial Regex Separator();

    /// <summary>Two to four words with capitals, and particles between them. An abbreviation heads a station's name.</summary>
    [GeneratedRegex(@"^(?!\p{Lu}{2,4} )\p{Lu}[\p{L}\p{M}.'’-]*( (\p{Ll}{1,3}[ '’-]){0,2}\p{Lu}[\p{L}\p{M}.'’-]*){1,3}$")]
    private static partial Regex PersonalName();

    [GeneratedRegex(
        @"\b(red[ae][ck][ct]\w*|rédaction|staff|team|desk|news\w*|r[aá]dio|rozhlas|tv|fm|press|agenc\w+|media|online|service"
        + @"|reporter|correspondent|editor\w*|writer|producer|podcast|admin\w*)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Institution();

    [GeneratedRegex(@"^[\w-]+(\.[a-z]{2,})+$")]
    private static partial Regex Domain();

    [GeneratedRegex("[0-9]{4}")]
    private static partial Regex Year();
}
