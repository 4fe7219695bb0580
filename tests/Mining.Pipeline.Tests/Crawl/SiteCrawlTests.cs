using System.Globalization;
using Mining.Corpus.Cataloguing;
using Mining.Workflows;
using static Mining.Fixtures.Samples;

namespace Mining.Pipeline.Tests.Crawl;

public sealed class SiteCrawlTests : IDisposable
{
    private readonly LoopbackSite site = new();
    private readonly WorkspaceRun run;

    public SiteCrawlTests()
    {
        run = new WorkspaceRun(site.Address);
        site.Put("", Listing("a.html"));
        site.Put("a.html", Story("a.wav"));
        site.Put("a.wav", Tone(200));
    }

    private Catalogue Catalogue => run.Catalogue;

    public void Dispose()
    {
        run.Dispose();
        site.Dispose();
    }

    [Fact]
    public async Task A_linked_page_gives_a_stored_recording_with_its_article_and_no_sitemap_is_no_failure()
    {
        await CrawlAsync();

        var recording = Assert.Single(Catalogue.Recordings.All());
        Assert.Equal(1, recording.Seconds);
        Assert.Equal(Tone(200), File.ReadAllBytes(run.Workspace.Store.PathOf(recording.Hash)));
        Assert.Equal(Samples.Text, Assert.Single(Catalogue.Recordings.ArticlesOf(recording.Hash)).Text);
        Assert.Empty(Catalogue.Failures.All());
    }

    [Fact]
    public async Task Sitemaps_and_feeds_lead_to_audio_that_no_page_links_to()
    {
        site.Put("", "<!DOCTYPE html><link rel=alternate type='application/rss+xml' href='/feed.xml'>");
        site.Put("sitemap.xml", $"<urlset><url><loc>{site.Address}a.html</loc></url></urlset>");
        site.Put("feed.xml", $"""
            <rss><channel><item><description>An episode.</description>
            <enclosure url="{site.Address}b.wav" type="audio/wav"/></item></channel></rss>
            """);
        site.Put("b.wav", Tone(300));
        await CrawlAsync();

        Assert.Equal(["An episode.", Samples.Text], Texts());
    }

    [Fact]
    public async Task What_robots_txt_forbids_is_neither_requested_nor_a_failure()
    {
        site.Put("robots.txt", "User-agent: *\nDisallow: /private/");
        site.Put("", Listing("private/b.html", "a.html"));
        site.Put("a.html", Story("private/a.wav"));
        await CrawlAsync();

        Assert.DoesNotContain(site.Requests, request => request.Contains("private"));
        Assert.Empty(Catalogue.Failures.All());
    }

    [Fact]
    public async Task A_later_crawl_fetches_only_what_has_changed()
    {
        await CrawlAsync();
        site.Requests.Clear();
        site.Put("a.html", Story("a.wav", $"{Samples.Text} Corrected."));
        await CrawlAsync();

        Assert.Equal(["200 a.html", "304 ", "404 sitemap.xml"], site.Requests.Order(StringComparer.Ordinal));
        Assert.EndsWith("Corrected.", Assert.Single(Texts()));
    }

    [Fact]
    public async Task A_plain_link_that_holds_audio_belongs_to_its_page_and_is_not_asked_for_again()
    {
        site.Put("a.html", $"<!DOCTYPE html><article><p>{Samples.Text}</p></article><a href='/file?id=1'>Here</a>");
        site.Put("file?id=1", Tone(300));
        await CrawlAsync();
        site.Requests.Clear();
        await CrawlAsync();

        Assert.Contains(Samples.Text, Assert.Single(Texts()));
        Assert.DoesNotContain("200 file?id=1", site.Requests);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("<!DOCTYPE html><p>This file is no longer available.")]
    [InlineData("neither audio nor a page")]
    public async Task Dead_audio_is_a_failure_under_its_address_until_a_later_run_finds_it(string? body)
    {
        site.Put("a.html", Story("dead.mp3"));
        site.Generate = path => path == "dead.mp3" ? body : null;
        await CrawlAsync();
        var failure = Assert.Single(Catalogue.Failures.All());
        Assert.Equal(("download", $"{site.Address}dead.mp3", 1), (failure.Step, failure.Item, failure.Attempts));

        site.Put("dead.mp3", Tone(300));
        await CrawlAsync();
        Assert.Empty(Catalogue.Failures.All());
        Assert.Single(Catalogue.Recordings.All());
    }

    [Fact]
    public async Task An_endless_site_ends()
    {
        site.Put("", Listing("x"));
        site.Generate = path => path.StartsWith('x') ? Listing($"{path}x") : null;
        await CrawlAsync();

        Assert.Equal(11, Catalogue.Pages.Count());
        Assert.Contains("left out", Assert.Single(run.Messages));
    }

    [Fact]
    public async Task Numbered_pages_are_followed_far_with_no_audio_in_sight()
    {
        site.Put("", Listing("list?page=1"));
        site.Generate = path => path.Split('=') is ["list?page", var page]
            ? Listing(page == "60" ? "a.html" : $"list?page={int.Parse(page, CultureInfo.InvariantCulture) + 1}")
            : null;
        await CrawlAsync();

        Assert.Single(Catalogue.Recordings.All());
    }

    [Fact]
    public async Task Unmarked_paging_is_followed_for_as_long_as_it_gives_audio()
    {
        site.Put("", Listing("x"));
        foreach (var page in Enumerable.Range(1, 30).Select(length => new string('x', length)))
        {
            site.Put(page, Listing($"{page}x", $"y{page}.html"));
            site.Put($"y{page}.html", Story($"{page}.wav"));
            site.Put($"{page}.wav", Tone(200 + page.Length));
        }

        await CrawlAsync();

        Assert.Equal(30, Catalogue.Recordings.All().Count);
    }

    [Fact]
    public async Task A_dead_source_is_an_error_alone_and_a_recorded_failure_beside_a_living_one()
    {
        using var alone = new WorkspaceRun($"{site.Address}gone/");
        Assert.Contains("gone/", (await Assert.ThrowsAsync<InputException>(() => CrawlWorkflow.CrawlAllAsync(alone))).Message);
        Assert.Empty(alone.Messages);

        using var both = new WorkspaceRun($"{site.Address}gone/", site.Address);
        await CrawlWorkflow.CrawlAllAsync(both);
        Assert.Contains("gone/", Assert.Single(both.Messages));
        Assert.Equal($"{site.Address}gone/", Assert.Single(both.Catalogue.Failures.All()).Item);
        Assert.Single(both.Catalogue.Recordings.All());
    }

    [Fact]
    public async Task The_failure_of_a_source_leaves_with_the_source()
    {
        Catalogue.Failures.Record(new Failure(Failures.Open, "http://misspelled.test/", "no such host", 1));
        await CrawlAsync();

        Assert.Empty(Catalogue.Failures.All());
    }

    private Task CrawlAsync() => CrawlWorkflow.CrawlAllAsync(run);

    private IEnumerable<string> Texts() => Catalogue.Recordings.All()
        .SelectMany(recording => Catalogue.Recordings.ArticlesOf(recording.Hash))
        .Select(article => article.Text)
        .Order(StringComparer.Ordinal);
}
