using System.IO.Compression;

namespace Mining.Web;

/// <summary>
/// What the crawler sees at an address: a <see cref="WebPage"/>, a <see cref="Feed"/> or a <see cref="Sitemap"/>.
/// </summary>
public abstract record Document(Uri Address)
{
    internal const int MaxBytes = 64 << 20;

    /// <summary>Tells the kind by the content. The content type serves only as a hint at the encoding.</summary>
    /// <exception cref="FetchException">The document is past a limit, or its compression or its XML is beyond repair.</exception>
    public static Document Read(byte[] bytes, string? contentType, Uri address)
    {
        var text = TextDecoder.Decode(bytes is [0x1F, 0x8B, ..] ? Unpack(bytes, address) : bytes, contentType);
        return XmlRecords.RootName(text) switch
        {
            "rss" or "feed" or "rdf" => FeedReader.Read(text, address),
            "urlset" or "sitemapindex" => SitemapReader.Read(text, address),
            _ => PageReader.Read(text, address),
        };
    }

    /// <summary>The article of a saved HTML file, one paragraph a line.</summary>
    /// <exception cref="InvalidDataException">The file is past a limit.</exception>
    public static string ArticleText(byte[] html) => PageReader.ArticleText(TextDecoder.Decode(html, null));

    private static byte[] Unpack(byte[] bytes, Uri address)
    {
        using var packed = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
        using var unpacked = new MemoryStream();
        var buffer = new byte[64 * 1024];
        try
        {
            for (int count; (count = packed.Read(buffer)) > 0; unpacked.Write(buffer, 0, count))
            {
                if (unpacked.Length + count > MaxBytes)
                {
                    throw new FetchException(
                        address, $"unpacks to more than the limit of {MaxBytes >> 20} MiB.", isPermanent: true);
                }
            }
        }
        catch (InvalidDataException error)
        {
            throw new FetchException(address, "the gzip file is broken.", isPermanent: true, error);
        }

        return unpacked.ToArray();
    }
}
