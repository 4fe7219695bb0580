using CsCheck;
using Mining.Web.Documents;
using Mining.Web.Gathering;
using Mining.Web.Pages;
using Mining.Web.Scope;
using static Mining.Web.Tests.Samples;

namespace Mining.Web.Tests.Scope;

public sealed class SourceScopeTests
{
    [Theory]
    [InlineData("/", "/a", "/b/c", true)]
    [InlineData("/index.html", "/a", "/b/c", true)]
    [InlineData("/", "/a", "https://other.test/", false)]
    [InlineData("/", "/a", "https://shop.radio.test/", false)]
    [InlineData("/", "/a", "https://radio.test:8443/", false)]
    [InlineData("/", "/a", "/logo.PNG", false)]
    [InlineData("/", "/a", "/a.mp3", false)]
    [InlineData("/", "/a", "/a/b/a/b/a/b/a/b/", false)]
    [InlineData("/talk", "/talk/2", "/news/1", true)]
    [InlineData("/talk", "/talkback", "/news/1", false)]
    [InlineData("/talk/", "/news/1", "/news/2", false)]
    [InlineData("/talk/", "/news/1", "/talk/3", true)]
    [InlineData("/archive/1.html", "/archive/2.html", "/news/9.html", true)]
    [InlineData("/archive.html", "/about.html", "/news/9.html", false)]
    [InlineData("/list.php?show=5&page=1", "/list.php?page=2&show=5", "/news/1", true)]
    [InlineData("/list.php?show=5", "/list.php?show=6", "/news/1", false)]
    [InlineData("/feed.xml", "/news/1", "/news/2", false)]
    public void Links_are_followed_from_the_sources_section_and_back_into_it(
        string source, string page, string link, bool followed) =>
        Assert.Equal(followed, Scope(source).LinksToFollow(Linking(page, link)).Count == 1);

    [Fact]
    public void The_spellings_of_a_page_become_one() =>
        Assert.Equal(
            [At("/a")], Scope("/").LinksToFollow(Linking("/", "http://www.radio.test/a", "/a#top", "/a?utm_source=feed")));

    [Fact]
    public void The_site_that_a_source_redirects_to_belongs_to_it() => Assert.Single(
        new SourceScope(At("/"), At("https://new.test/en/"))
            .LinksToFollow(Linking("https://new.test/cs/1", "https://new.test/cs/2")));

    [Theory]
    [InlineData("/", "/feed.xml", true)]
    [InlineData("/talk/", "/feed.xml", false)]
    [InlineData("/talk/", "/feeds/talk.xml", true)]
    [InlineData("/talk/", "https://podcasts.test/talk", true)]
    public void A_section_takes_its_own_feed_and_not_the_whole_sites(string source, string feed, bool followed) =>
        Assert.Equal(
            followed, Scope(source).LinksToFollow(Linking(source) with { Links = [new(At(feed), LinkKind.Feed)] }).Count == 1);

    [Fact]
    public void A_feed_as_source_leads_to_its_pages_on_any_host_and_to_no_sitemap()
    {
        var feed = new Feed(At("/feed.xml"), "", [new("", At("https://other.test/1"), "", "", null)], At("/older.xml"));

        Assert.Equal([At("https://other.test/1"), At("/older.xml")], Scope("/feed.xml").LinksToFollow(feed));
        Assert.Empty(Scope("/feed.xml").SitemapsToRead([At("/sitemap.xml")]));
    }

    [Theory]
    [InlineData("/", 2)]
    [InlineData("/sitemap.xml", 2)]
    [InlineData("/talk/", 1)]
    public void A_sitemap_gives_the_pages_within_the_source(string source, int count) => Assert.Equal(
        count,
        Scope(source).LinksToFollow(new Sitemap(At("/map-1.xml"), [At("/talk/1"), At("/news/1"), At("https://other.test/")], []))
            .Count);

    [Theory]
    [InlineData("/a?id=1&fbclid=x&PHPSESSID=y&page=2", "/a?id=1&page=2")]
    [InlineData("/a;jsessionid=0A1B?id=1", "/a?id=1")]
    [InlineData("/a?sid=0123456789abcdef0123", "/a")]
    [InlineData("/a?sid=1234", "/a?sid=1234")]
    public void Tracking_parameters_and_session_ids_are_dropped(string address, string normalised) =>
        Assert.Equal(At(normalised).AbsoluteUri, WebAddress.Normalise(At(address)).AbsoluteUri);

    [Fact]
    public void Normalising_twice_changes_nothing() =>
        OneOf("a", "/", "?", "&", "=", "#", "%20", "%2F", "ž", "..", "utm_x=1", ";jsessionid=1").Array[0, 10].Check(pieces =>
        {
            var once = WebAddress.Normalise(At($"/x{string.Concat(pieces)}"));
            Assert.Equal(once.AbsoluteUri, WebAddress.Normalise(once).AbsoluteUri);
        });

    private static SourceScope Scope(string source) => new(At(source));

    private static WebPage Linking(string page, params string[] links) =>
        new(At(page), "", "", "", [], [.. links.Select(link => new Link(At(link), LinkKind.Anchor))]);
}
