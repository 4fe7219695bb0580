namespace Mining.Web;

/// <summary>Reads an HTML page by general rules.</summary>
internal static class PageReader
{
    internal static WebPage Read(string html, Uri address)
    {
        try
        {
            var root = Html.Parse(html);
            var elements = root.AllElements().ToList();
            var metadata = new PageMetadata(elements);
            var heading = PageHeading.Find(elements, metadata);
            var layout = new PageLayout(root, heading.Element);
            var origin = WebAddress.Resolve(address, elements.Find(element => element.Name == "base")?.Attribute("href"))
                ?? address;
            return new WebPage(
                address,
                heading.Title,
                AuthorFinder.Find(elements, metadata),
                ArticleFinder.Text(root, heading, layout),
                new AudioFinder(origin).Find(elements, metadata, layout),
                LinkFinder.Find(elements, origin));
        }
        catch (InvalidDataException error)
        {
            throw new FetchException(address, error.Message, isPermanent: true, error);
        }
    }

    internal static string ArticleText(string html)
    {
        var root = Html.Parse(html);
        var elements = root.AllElements().ToList();
        var heading = PageHeading.Find(elements, new PageMetadata(elements));
        return ArticleFinder.Text(root, heading, new PageLayout(root, heading.Element));
    }
}
