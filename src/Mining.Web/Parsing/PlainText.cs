using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using HtmlAgilityPack;
using Mining.Text.Charsets;

namespace Mining.Web.Parsing;

/// <summary>Turns the characters of markup into those that a reader sees.</summary>
internal static partial class PlainText
{
    internal static string Decode(string markup) => markup.Contains('&') ? Entity().Replace(markup, Character) : markup;

    /// <summary>One line with single spaces, and without soft hyphens and other invisible marks.</summary>
    internal static string Line(string text) => Spaces().Replace(Invisible().Replace(text, ""), " ").Trim();

    private static string Character(Match entity)
    {
        if (entity.Groups["name"] is { Success: true } name)
        {
            return HtmlEntity.EntityValue.TryGetValue(name.Value, out var known) && Rune.IsValid(known)
                ? char.ConvertFromUtf32(known)
                : WebUtility.HtmlDecode(entity.Value);
        }

        var code = entity.Groups["hex"].Success
            ? int.Parse(entity.Groups["hex"].ValueSpan, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture)
            : int.Parse(entity.Groups["decimal"].ValueSpan, CultureInfo.InvariantCulture);
        return code switch
        {
            < 0x20 and not '\n' => " ",

            // Old editors wrote Windows' own numbers, and browsers go along.
            >= 0x80 and < 0xA0 => CharsetGuesser.WindowsWestern.GetString([(byte)code]),
            _ => Rune.IsValid(code) ? char.ConvertFromUtf32(code) : "\uFFFD",
        };
    }

    [GeneratedRegex(
        "&(#(?<decimal>[0-9]{1,7});?|#[xX](?<hex>[0-9A-Fa-f]{1,6});?|(?<name>[A-Za-z][A-Za-z0-9]{1,31});|(?<name>nbsp))")]
    private static partial Regex Entity();

    [GeneratedRegex(@"[\u00AD\u200B\u200E\u200F\u2060\uFEFF]")]
    private static partial Regex Invisible();

    [GeneratedRegex(@"[\s\p{Cc}]+")]
    private static partial Regex Spaces();
}
