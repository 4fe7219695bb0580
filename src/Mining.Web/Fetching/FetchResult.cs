namespace Mining.Web.Fetching;

/// <summary>What a server said about a version of a document, so that the next request can ask whether it changed.</summary>
public sealed record CacheValidators(string? ETag, DateTimeOffset? LastModified);

/// <summary>The answer to a request for a page. <paramref name="Address"/> is where the redirects ended.</summary>
public abstract record FetchResult(Uri Address)
{
    /// <summary>A body for <see cref="Document.Read"/>. The content type includes its charset, if one was sent.</summary>
    public sealed record Fetched(Uri Address, byte[] Bytes, string? ContentType, CacheValidators Validators)
        : FetchResult(Address)
    {
        /// <summary>What its headers ask.</summary>
        public CrawlDirectives Directives { get; init; }
    }

    public sealed record NotModified(Uri Address) : FetchResult(Address);

    /// <summary>robots.txt or the site's opt-out from mining forbids the address.</summary>
    public sealed record Forbidden(Uri Address, bool IsOptOut = false) : FetchResult(Address);

    /// <summary>Not a page, and left unread: audio or video if <paramref name="HasSound"/>, else an image or the like.</summary>
    public sealed record Media(Uri Address, string? ContentType, bool HasSound) : FetchResult(Address);
}

/// <summary>A file that arrived whole. <paramref name="Address"/> is where the redirects ended.</summary>
public sealed record DownloadedFile(
    Uri Address, long Length, string? ContentType, CacheValidators Validators, bool IsPlaylist = false);

/// <summary>A piece of a stream, or a file that a page's scripts ask for.</summary>
internal sealed record Subresource(Uri Address, byte[] Bytes, string? ContentType, bool IsRange, string? AllowedOrigin);
