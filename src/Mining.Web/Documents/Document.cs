using System.IO.Compression;

namespace Mining.Web;

/// <summary>
/// What the crawler sees at an address: a <see cref="WebPage"/>, a <see cref="Feed"/> or a <see cref="Sitemap"/>.
/// </summary>
public abstract record Document(Uri Address)
{
    public const int MaxBytes = 64 << 20;

    private const int HeadLength = 64 << 10;
    private const int LargeBytes = 1 << 20;

    /// <summary>Reading takes many times a document's size in memory, so large ones take turns.</summary>
    private static readonly Lock s_large = new();

    /// <summary>What its meta elements ask, and its headers where it was fetched.</summary>
    public Wishes Wishes { get; init; }

    /// <summary>Tells the kind by the content. The content type serves only as a hint at the encoding.</summary>
    /// <exception cref="FetchException">The document is past a limit, or its compression is broken.</exception>
    public static Document Read(byte[] bytes, string? contentType, Uri address, SourceRules? rules = null)
    {
        var isPacked = bytes is [0x1F, 0x8B, ..];
        lock (isPacked || bytes.Length > LargeBytes || bytes.AsSpan().Count((byte)'<') > Html.MaxTags / 10 ? s_large : new Lock())
        {
            bytes = isPacked ? Unpack(bytes, address) : bytes;
            return XmlRecords.RootName(TextDecoder.Decode(bytes[..Math.Min(bytes.Length, HeadLength)], contentType)) switch
            {
                "rss" or "feed" or "rdf" => FeedReader.Read(TextDecoder.Decode(bytes, contentType), address),
                "urlset" or "sitemapindex" => SitemapReader.Read(TextDecoder.Decode(bytes, contentType), address),
                _ when bytes.Length > Html.MaxLength => throw FetchException.TooLarge(address, Html.MaxLength),
                _ => PageReader.Read(TextDecoder.Decode(bytes, contentType), address, rules ?? SourceRules.None),
            };
        }
    }

    /// <summary>Whether the bytes begin like an audio or video file.</summary>
    public static bool IsSound(ReadOnlySpan<byte> bytes) => BodyFormat.IsSound(bytes);

    /// <summary>The article of a saved HTML file, one paragraph a line.</summary>
    /// <exception cref="InvalidDataException">The file is past a limit.</exception>
    public static string ArticleText(byte[] html) => PageReader.ArticleText(TextDecoder.Decode(html, null));

    private static byte[] Unpack(byte[] bytes, Uri address)
    {
        try
        {
            // Measured first, so that a bomb is refused with no memory spent on it.
            using var measured = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
            var (buffer, length) = (new byte[HeadLength], 0);
            while (measured.Read(buffer) is > 0 and var count)
            {
                if ((length += count) > MaxBytes)
                {
                    throw new FetchException(
                        address, $"unpacks to more than the limit of {MaxBytes >> 20} MiB.", isPermanent: true);
                }
            }

            using var packed = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
            var unpacked = new byte[length];
            packed.ReadExactly(unpacked);
            return unpacked;
        }
        catch (InvalidDataException error)
        {
            throw new FetchException(address, "the gzip file is broken.", isPermanent: true, error);
        }
    }
}
