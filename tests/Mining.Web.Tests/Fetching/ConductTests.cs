using Mining.Web.Fetching;

namespace Mining.Web.Tests.Fetching;

public sealed class ConductTests : IDisposable
{
    private readonly LoopbackSite site = new();
    private readonly LoopbackSite other = new();

    public void Dispose()
    {
        site.Dispose();
        other.Dispose();
    }

    [Theory]
    [InlineData("index, follow, max-image-preview:none", CrawlDirectives.None)]
    [InlineData("NOINDEX nofollow", CrawlDirectives.NoUse | CrawlDirectives.NoFollow)]
    [InlineData("none", CrawlDirectives.NoUse | CrawlDirectives.NoFollow)]
    [InlineData("otherbot: noindex, nofollow", CrawlDirectives.None)]
    [InlineData("otherbot: nofollow, Mining: noindex", CrawlDirectives.NoUse)]
    [InlineData("unavailable_after: Friday, 25 Jun 2010 15:00:00 GMT, noai", CrawlDirectives.Reserved)]
    public void Directives_count_when_they_are_for_all_or_for_us(string list, CrawlDirectives directives) =>
        Assert.Equal(directives, OptOut.OfDirectives(list));

    [Theory]
    [InlineData("X-Robots-Tag: noindex")]
    [InlineData("TDM-Reservation: 1")]
    [InlineData("Content-Usage: search=y, train-ai=n")]
    public async Task A_header_opts_a_page_or_a_recording_out(string header)
    {
        site.Serve("/a", Reply.Text("<p>Hi", header)).Serve("/b", Reply.Sound with { Headers = [header] });
        using var client = new PoliteClient(new FetchOptions { Sources = [site.Root] });

        var page = Assert.IsType<FetchResult.Fetched>(await client.GetAsync(site["/a"], null, default));
        var refusal = await Assert.ThrowsAsync<FetchException>(() => client.DownloadAsync(site["/b"], "never", null, default));

        Assert.True(page.Directives.HasFlag(CrawlDirectives.NoUse) && refusal.IsOptOut);
    }

    [Theory]
    [InlineData(TdmReservations.Path, """[{"location": "/b", "tdm-reservation": 0}, {"location": "/", "tdm-reservation": 1}]""")]
    [InlineData("/robots.txt", "User-agent: *\nContent-Signal: search=yes,ai-train=no\nContent-Usage: /b train-ai=y")]
    public async Task A_sites_file_of_opt_outs_keeps_a_path_from_being_requested(string path, string rules)
    {
        site.Serve(path, Reply.Text(rules)).Serve("/b", Reply.Text("<p>Hi"));
        using var client = new PoliteClient(new FetchOptions { Sources = [site.Root] });

        Assert.Equal(new FetchResult.Forbidden(site["/a"], IsOptOut: true), await client.GetAsync(site["/a"], null, default));
        Assert.IsType<FetchResult.Fetched>(await client.GetAsync(site["/b"], null, default));
        Assert.DoesNotContain("/a", site.Paths);
    }

    [Fact]
    public async Task A_sources_headers_reach_no_other_site()
    {
        site.Serve("/a", Reply.Redirect(other["/b"]));
        other.Serve("/b", Reply.Text("<p>Hi"));
        using var client = new PoliteClient(new FetchOptions
        {
            Sources = [site.Root, other.Root],
            Headers = (site.Root, new Dictionary<string, string> { ["Cookie"] = "s3cret" }),
        });
        await client.GetAsync(site["/a"], null, default);

        Assert.Contains("Cookie: s3cret", site.Requests.Last().Head);
        Assert.All(other.Requests, request => Assert.DoesNotContain("s3cret", request.Head));
    }

    [Fact]
    public async Task Another_port_of_a_private_source_is_not_the_source()
    {
        site.Serve("/a", Reply.Redirect(other["/b"]));
        using var client = new PoliteClient(new FetchOptions { Sources = [site.Root] });

        var refusal = await Assert.ThrowsAsync<FetchException>(() => client.GetAsync(site["/a"], null, default));

        Assert.Contains("private address", refusal.Message);
        Assert.Empty(other.Requests);
    }
}
