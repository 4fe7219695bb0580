using System.Text.RegularExpressions;

namespace Mining.Web.Fetching;

/// <summary>What a site asks of crawlers about one document.</summary>
[Flags]
public enum CrawlDirectives
{
    None = 0,

    /// <summary>Neither its text nor its audio may be kept.</summary>
    NoUse = 1,

    NoFollow = 2,

    /// <summary>
    /// Said of mining or training, and so also of the audio in a player's page, which is seldom meant for an index.
    /// </summary>
    Reserved = 4 | NoUse,
}

/// <summary>Reads the opt-outs that headers and meta elements hold.</summary>
internal static partial class OptOut
{
    /// <summary>A list such as "noindex, follow", in which "name:" addresses what follows to one crawler.</summary>
    internal static CrawlDirectives OfDirectives(string list)
    {
        var (directives, isForUs) = (CrawlDirectives.None, true);
        foreach (var item in list.ToLowerInvariant().Split(',', ';'))
        {
            var parts = item.Split(':', StringSplitOptions.TrimEntries);
            if (parts.Length > 1 && !TakesValue(parts[0]))
            {
                isForUs = parts[0] is "*" or "robots"
                    || parts[0].Equals(FetchOptions.Product, StringComparison.OrdinalIgnoreCase);
                parts = parts[1..];
            }

            foreach (var word in isForUs ? parts[0].Split(' ') : [])
            {
                directives |= word switch
                {
                    "noindex" => CrawlDirectives.NoUse,
                    "noai" => CrawlDirectives.Reserved,
                    "nofollow" => CrawlDirectives.NoFollow,
                    "none" => CrawlDirectives.NoUse | CrawlDirectives.NoFollow,
                    _ => CrawlDirectives.None,
                };
            }
        }

        return directives;
    }

    /// <summary>The value of <c>tdm-reservation</c> in the W3C's TDM Reservation Protocol.</summary>
    internal static CrawlDirectives OfReservation(string value) =>
        value.Trim() == "1" ? CrawlDirectives.Reserved : CrawlDirectives.None;

    /// <summary>What a Content-Usage or Content-Signal says about training, or null if it is silent on that.</summary>
    internal static bool? AllowsTraining(string preferences) => Training().Match(preferences) is { Success: true } said
        ? said.Groups["answer"].Value is "y" or "Y"
        : null;

    internal static CrawlDirectives OfUsage(string preferences) =>
        AllowsTraining(preferences) == false ? CrawlDirectives.Reserved : CrawlDirectives.None;

    private static bool TakesValue(string name) =>
        name.Contains("max-", StringComparison.Ordinal) || name.EndsWith("unavailable_after", StringComparison.Ordinal)
        || name.Contains(' ');

    [GeneratedRegex(
        @"(?<![\w-])(train-ai|ai-train)\s*=\s*(?<answer>[yn])(es|o)?\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Training();
}
