namespace Mining.Web.Documents;

/// <summary>A sitemap, which lists pages, or a sitemap index, which lists further sitemaps.</summary>
public sealed record Sitemap(Uri Address, IReadOnlyList<Uri> Pages, IReadOnlyList<Uri> Sitemaps) : Document(Address);
