using System.Text;

namespace Mining.Web.Fetching;

/// <summary>Tells what a body is from its content type or its first bytes.</summary>
internal static class BodyFormat
{
    internal static bool NamesSound(string? contentType) =>
        StartsWithAny(contentType, "audio/", "video/", "application/ogg") && !NamesPlaylist(contentType);

    internal static bool NamesPlaylist(string? contentType) =>
        contentType is not null && (contentType.Contains("mpegurl", StringComparison.OrdinalIgnoreCase)
            || StartsWithAny(contentType, "audio/x-scpls", "application/xspf", "video/x-ms-asx"));

    internal static bool NamesOtherMedia(string? contentType) =>
        StartsWithAny(contentType, "image/", "font/", "text/css", "text/javascript", "text/calendar", "application/javascript",
            "application/dash+xml", "application/pdf", "application/zip", "application/msword", "application/vnd.");

    internal static bool IsSound(ReadOnlySpan<byte> head) =>
        head.StartsWith("ID3"u8) || head.StartsWith("OggS"u8) || head.StartsWith("fLaC"u8)
        || head is [0xFF, >= 0xE0 and < 0xFE, ..] or [0x1A, 0x45, 0xDF, 0xA3, ..] or [0x30, 0x26, 0xB2, 0x75, ..]
        || (head.Length >= 12
            && (head[4..].StartsWith("ftyp"u8) || head[8..].StartsWith("WAVE"u8) || head[8..].StartsWith("AIFF"u8)));

    internal static bool IsMarkup(ReadOnlySpan<byte> head) =>
        Encoding.UTF8.GetString(head).TrimStart('\uFEFF', ' ', '\t', '\r', '\n') is ['<', '!' or '?' or (>= 'A' and <= 'z'), ..];

    internal static bool IsPage(ReadOnlySpan<byte> bytes) =>
        Encoding.UTF8.GetString(bytes[..Math.Min(bytes.Length, 64)]).TrimStart('\uFEFF', ' ', '\t', '\r', '\n') is var head
        && StartsWithAny(head, "<!doctype", "<html", "<?xml");

    private static bool StartsWithAny(string? contentType, params string[] starts) =>
        contentType is not null && starts.Any(start => contentType.StartsWith(start, StringComparison.OrdinalIgnoreCase));
}
