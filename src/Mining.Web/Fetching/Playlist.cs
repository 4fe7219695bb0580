using System.Text;
using System.Text.RegularExpressions;
using Mining.Web.Parsing;
using Mining.Web.Scope;

namespace Mining.Web.Fetching;

/// <summary>Reads the lists of files that players take: M3U, PLS, XSPF, ASX and RAM.</summary>
internal static partial class Playlist
{
    internal const int MaxBytes = 8 << 20;
    internal const int MaxEntries = 1000;

    /// <summary>An M3U file need not name itself, so its address or its type may have to.</summary>
    internal static bool Is(ReadOnlySpan<byte> head, Uri address, string? contentType) =>
        Opening().IsMatch(Encoding.UTF8.GetString(head))
        || ((FileKinds.IsPlaylist(address) || BodyFormat.NamesPlaylist(contentType))
            && !head.Contains((byte)0) && !BodyFormat.IsSound(head) && !BodyFormat.IsMarkup(head));

    /// <summary>The web addresses that it names, in order and each once. A local file is never among them.</summary>
    internal static IReadOnlyList<Uri> Entries(string text, Uri address)
    {
        text = text.Trim().ReplaceLineEndings("\n");
        var references = text switch
        {
            ['<', ..] => XmlEntry().Matches(text).Select(entry => PlainText.Decode(entry.Groups["address"].Value)),
            ['[', ..] => PlsEntry().Matches(text).Select(entry => entry.Groups["address"].Value),
            _ => M3uEntry().Matches(text).Select(entry => entry.Groups["address"].Value),
        };
        List<Uri> entries =
            [.. references.Select(entry => WebAddress.Resolve(address, entry)).OfType<Uri>().Distinct().Take(MaxEntries + 1)];
        return entries.Count switch
        {
            0 => throw new FetchException(address, "the playlist names no http or https address.", isPermanent: true),
            > MaxEntries => throw new FetchException(
                address, $"the playlist names more than the limit of {MaxEntries} files.", isPermanent: true),
            _ => entries,
        };
    }

    [GeneratedRegex(
        @"^[\uFEFF\s]*(#EXTM3U|\[playlist\]|https?://|(<\?xml[^>]*>\s*)?<(playlist|asx)\b)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Opening();

    [GeneratedRegex(
        """<track\b[^<>]*>(?>(?!</?track\b|<location).)*<location>(<!\[CDATA\[)?(?<address>[^<\]]+)"""
        + """|<entry\b[^<>]*>(?>(?!</?entry\b|<ref\b).)*<ref\s+href\s*=\s*["'](?<address>[^"'<]+)""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline)]
    private static partial Regex XmlEntry();

    [GeneratedRegex(
        @"^[ \t]*File\d+[ \t]*=(?<address>.+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Multiline)]
    private static partial Regex PlsEntry();

    [GeneratedRegex(@"^[ \t]*(?<address>[^#\s].*)", RegexOptions.Multiline)]
    private static partial Regex M3uEntry();
}
