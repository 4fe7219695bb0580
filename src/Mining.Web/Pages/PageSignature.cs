using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using HtmlAgilityPack;

namespace Mining.Web.Pages;

/// <summary>Keys by which a crawl notices that a site makes up addresses and no content.</summary>
/// <param name="Same">Equal for one page under many addresses, whatever tokens its links carry.</param>
/// <param name="Alike">Equal also for pages that differ only in their dates and other numbers, as a calendar's days do.</param>
public sealed partial record PageSignature(string Same, string Alike)
{
    internal static PageSignature Of(HtmlNode root, IEnumerable<Uri> audio, IEnumerable<Link> links)
    {
        var text = root.Line();
        var sound = string.Join(' ', audio.Select(address => address.AbsolutePath));
        var leads = string.Join(' ', links.Select(link => Token().Replace(link.Address.PathAndQuery, "")));
        return new PageSignature(Key($"{text} {sound} {leads}"), Key($"{NumberInContext().Replace(text, "")} {sound}"));
    }

    private static string Key(string content) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(content)), 0, 12);

    /// <summary>A word with a number, as in "story2001", names a page and is no token.</summary>
    [GeneratedRegex(
        @"(?<![A-Za-z0-9])(?![A-Za-z]{2,}[0-9]{1,10}\b)(?=[A-Za-z]*[0-9])(?=[0-9]*[A-Za-z]|[0-9]{12})[A-Za-z0-9]{8,}")]
    private static partial Regex Token();

    /// <summary>The two words on each side of a number may be a weekday and a month, in any language.</summary>
    [GeneratedRegex(@"(?<!\S)([^\s\d]{1,20}\s+){0,2}([^\s\d]{0,20}\d\S{0,20}\s*([^\s\d]{1,20}(\s+|$)){0,2})+|[\d\s]")]
    private static partial Regex NumberInContext();
}
