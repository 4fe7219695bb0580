namespace Mining.Web.Scope;

/// <summary>What the ending of an address says about the file behind it.</summary>
internal static class FileKinds
{
    /// <summary>Audio and then video, in the order in which one encoding of a recording is preferred to another.</summary>
    internal static readonly string[] Sound =
    [
        "mp3", "m4a", "m4b", "aac", "ogg", "oga", "opus", "flac", "wav", "aif", "aiff", "wma", "mp2", "mpga", "weba",
        "mp4", "m4v", "webm", "ogv", "mov", "mkv", "wmv", "flv", "avi", "mpg", "mpeg",
    ];

    private static readonly HashSet<string> Playlists = ["m3u", "m3u8", "pls", "asx", "ram", "xspf"];

    private static readonly HashSet<string> Assets =
    [
        "jpg", "jpeg", "png", "gif", "webp", "avif", "svg", "ico", "bmp", "tif", "tiff", "css", "js", "mjs", "json", "map",
        "woff", "woff2", "ttf", "otf", "eot", "swf", "pdf", "doc", "docx", "xls", "xlsx", "ppt", "pptx", "odt", "rtf", "epub",
        "zip", "rar", "7z", "tar", "tgz", "exe", "msi", "dmg", "apk", "iso", "ics", "vcf", "csv", "srt", "vtt", "torrent", "mpd",
    ];

    private static readonly HashSet<string> Pages =
        ["html", "htm", "shtml", "xhtml", "php", "asp", "aspx", "jsp", "cfm", "cgi"];

    internal static bool IsSound(Uri address) => Sound.Contains(WebAddress.Extension(address));

    internal static bool IsVideo(Uri address) =>
        Array.IndexOf(Sound, WebAddress.Extension(address)) >= Array.IndexOf(Sound, "mp4");

    internal static bool IsPlaylist(Uri address) => Playlists.Contains(WebAddress.Extension(address));

    internal static bool IsPage(Uri address) => Pages.Contains(WebAddress.Extension(address));

    /// <summary>An image, a style, an archive: neither a document to read nor a recording.</summary>
    internal static bool IsAsset(Uri address) => Assets.Contains(WebAddress.Extension(address));

    internal static bool IsPlayable(Uri address) => IsSound(address) || IsPlaylist(address);
}
