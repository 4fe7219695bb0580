using System.Text.RegularExpressions;
using System.Xml;

namespace Mining.Text.Files;

/// <summary>Reads TTML, the captions of many broadcasters' players.</summary>
internal static partial class TimedTextCues
{
    private static readonly XmlText Ttml = new(["p"], ["p"], new() { ["br"] = '\v' }, ["head", "metadata"]);

    /// <summary>The cues, or null for a text of another kind.</summary>
    public static IEnumerable<IEnumerable<CaptionLine>>? Of(string text)
    {
        try
        {
            return text.AsSpan().TrimStart().StartsWith('<') && Root().IsMatch(text.AsSpan(0, Math.Min(text.Length, 4000)))
                ? Ttml.Read(new StringReader(text.TrimStart())).Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    .Select(cue => cue.Split('\v').Select(line => new CaptionLine(null, line)))
                : null;
        }
        catch (XmlException error)
        {
            throw DocumentLimits.Broken("TTML file", error);
        }
    }

    [GeneratedRegex(@"<(?:\w{1,20}:)?tt\s[^<>]*xmlns")]
    private static partial Regex Root();
}
