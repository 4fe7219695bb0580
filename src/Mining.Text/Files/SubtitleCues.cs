using System.Net;
using System.Text.RegularExpressions;

namespace Mining.Text.Files;

/// <summary>Reads SRT, WebVTT and SBV. Their times are passed over: captions often lag, or belong to another edit.</summary>
internal static partial class SubtitleCues
{
    // Three numbers at least, so that "10:00 -> 11:00" in a plain text is no cue.
    private const string Time = "-?(?:[0-9]{1,3}:){1,2}[0-9]{1,2}[.,:][0-9]{1,3}";

    /// <summary>The cues, or null for a text of another kind.</summary>
    public static IEnumerable<IEnumerable<CaptionLine>>? Of(string text) =>
        text.AsSpan().TrimStart().StartsWith("WEBVTT") || Timing().IsMatch(text.AsSpan(0, Math.Min(text.Length, 2000)))
            ? Cues(text)
            : null;

    private static IEnumerable<IEnumerable<CaptionLine>> Cues(string text)
    {
        var isVtt = text.AsSpan().TrimStart().StartsWith("WEBVTT");
        for (Match timing = Timing().Match(text), next; timing.Success; timing = next)
        {
            next = timing.NextMatch();
            var body = DocumentLimits.Checked(text[(timing.Index + timing.Length)..(next.Success ? next.Index : text.Length)]);

            // Comments may follow a cue's text, and then the next cue's name or number.
            body = isVtt && Comment().Match(body) is { Success: true } comment ? body[..comment.Index]
                : !next.Success ? body
                : isVtt && CueName().Match(body) is { Success: true } name ? body[..name.Index]
                : CueNumber().Replace(body, "");
            yield return Lines(body);
        }
    }

    private static IEnumerable<CaptionLine> Lines(string body)
    {
        using var lines = new StringReader(LineStart().Replace(body, "\n"));
        while (lines.ReadLine() is { } line)
        {
            var voice = Voice().Match(line);
            yield return new CaptionLine(
                voice.Success ? WebUtility.HtmlDecode(voice.Groups[1].Value) : null,
                WebUtility.HtmlDecode(Tag().Replace(line, "")));
        }
    }

    [GeneratedRegex($@"^[ \t]*(?:[0-9]+[ \t]+)?{Time}(?:[ \t]*[-–—]+[ ]?>[ \t]*{Time}.*|,{Time}[ \t]*)$", RegexOptions.Multiline)]
    private static partial Regex Timing();

    [GeneratedRegex(@"\n[ \t]*\n(?:(?:NOTE|STYLE|REGION)\b|WEBVTT)")]
    private static partial Regex Comment();

    [GeneratedRegex(@"\n\n.+\n\z", RegexOptions.RightToLeft)]
    private static partial Regex CueName();

    [GeneratedRegex(@"\n[ \t]*[0-9]+[ \t]*\n\z", RegexOptions.RightToLeft)]
    private static partial Regex CueNumber();

    [GeneratedRegex(@"<br ?/?>|\\N|(?=<v[ .])", RegexOptions.IgnoreCase)]
    private static partial Regex LineStart();

    [GeneratedRegex(@"\A<v(?:\.[^\s<>]*)?\s([^<>]{1,100})>")]
    private static partial Regex Voice();

    // Ruby's readings, tags, the times of single words, and the overrides that SRT has borrowed from SubStation Alpha.
    [GeneratedRegex(@"<rt>[^<>]*|</?[A-Za-z0-9][^<>]*>|\{(?:\\|[yY]:)[^{}]*\}|\{/?[biu]\}")]
    private static partial Regex Tag();
}
