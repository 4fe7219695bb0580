using Mining.Web.Scope;

namespace Mining.Web.Documents;

/// <summary>Reads the XML formats of sitemaps.org.</summary>
internal static class SitemapReader
{
    internal static Sitemap Read(string xml, Uri address)
    {
        List<Uri> pages = [], sitemaps = [];
        foreach (var record in XmlRecords.Read(xml, address, "url", "sitemap"))
        {
            if (WebAddress.Resolve(address, record.Text("loc")) is { } location)
            {
                (record.Name == "sitemap" ? sitemaps : pages).Add(location);
            }
        }

        return new Sitemap(address, pages, sitemaps);
    }
}
