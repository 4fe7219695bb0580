using System.Net;
using System.Net.Sockets;
using Mining.Web.Fetching;

namespace Mining.Web.Tests.Fetching;

public sealed class PoliteClientTests : IDisposable
{
    private readonly LoopbackSite site = new();
    private readonly JumpingClock clock = new();
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();
    private PoliteClient? client;

    public PoliteClientTests() => Options = new()
    {
        Sources = [site.Root],
        Time = clock,
        StallTimeout = JumpingClock.Long,
        Proxy = null,
        Resolve = (_, _) => Task.FromResult<IPAddress[]>([IPAddress.Loopback]),
    };

    private FetchOptions Options { get; set; }

    private PoliteClient Client => client ??= new PoliteClient(Options);

    private string Target => Path.Combine(folder.FullName, "recording");

    [Fact]
    public async Task A_page_comes_with_its_final_address_type_and_validators()
    {
        site.Serve("/old", Reply.Redirect("/new#top"))
            .Serve("/new", Reply.Text("<p>Hi", "Content-Type: text/html; charset=koi8-r", "ETag: \"v1\""));

        var page = Assert.IsType<FetchResult.Fetched>(await Get("/old"));

        Assert.Equal("<p>Hi"u8.ToArray(), page.Bytes);
        Assert.Equal(
            (site["/new"], "text/html; charset=koi8-r", "\"v1\""), (page.Address, page.ContentType, page.Validators.ETag));
    }

    [Fact]
    public async Task A_known_version_is_asked_for_conditionally()
    {
        site.Serve("/", new Reply(304));

        Assert.IsType<FetchResult.NotModified>(
            await Client.GetAsync(site.Root, new("\"v1\"", DateTimeOffset.UnixEpoch), default));
        Assert.Contains("If-None-Match: \"v1\"", site.Requests.Last().Head);
        Assert.Contains("If-Modified-Since: Thu, 01 Jan 1970", site.Requests.Last().Head);
    }

    [Fact]
    public async Task Every_request_says_who_is_asking()
    {
        Options = Options with { Contact = "ana@example.org" };
        site.Serve("/", Reply.Text("Hi"));

        await Get("/");

        Assert.All(
            site.Requests, request => Assert.Matches(@"User-Agent: Mining/\d+\.\d+\.\d+ .*ana@example\.org", request.Head));
    }

    [Theory]
    [InlineData("audio/mpeg", true)]
    [InlineData("application/octet-stream", true)]
    [InlineData("image/png", false)]
    public async Task Media_is_told_from_a_page_without_waiting_for_its_body(string type, bool hasSound)
    {
        site.Serve("/listen", Reply.Sound with { Headers = [$"Content-Type: {type}"], MissingBytes = 1000, Stalls = true });

        Assert.Equal(hasSound, Assert.IsType<FetchResult.Media>(await Get("/listen")).HasSound);
    }

    [Theory]
    [InlineData(403, true)]
    [InlineData(404, true)]
    [InlineData(408, false)]
    [InlineData(429, false)]
    [InlineData(503, false)]
    public async Task An_error_says_whether_to_ask_again_and_is_not_retried(int status, bool isPermanent)
    {
        site.Serve("/a", new Reply(status));

        var failure = await Fails(Get("/a"));

        Assert.Equal(($"{site["/a"]}: the server answered {status}.", isPermanent), (failure.Message, failure.IsPermanent));
        Assert.Equal(["/robots.txt", "/a"], site.Paths);
    }

    [Theory]
    [InlineData("30")]
    [InlineData("Thu, 01 Jan 1970 00:00:30 GMT")]
    public async Task Retry_After_is_passed_on_and_holds_for_the_whole_host(string value)
    {
        site.Serve("/a", new Reply(429, $"Retry-After: {value}")).Serve("/b", Reply.Text("Hi"));

        Assert.Equal(TimeSpan.FromSeconds(30), (await Fails(Get("/a"))).RetryAfter);
        await Get("/b");
        Assert.Equal(TimeSpan.FromSeconds(30), clock.Elapsed);
    }

    [Fact]
    public async Task A_rest_of_an_hour_is_left_to_the_caller()
    {
        site.Serve("/a", new Reply(503, "Retry-After: 3600"));
        await Fails(Get("/a"));

        Assert.Equal(TimeSpan.FromHours(1), (await Fails(Get("/b"))).RetryAfter);
        Assert.DoesNotContain("/b", site.Paths);
    }

    [Theory]
    [InlineData("127.0.0.1", "", 0)]
    [InlineData("radio.test", "", 3)]
    [InlineData("radio.test", "Crawl-delay: 0.1", 3)]
    [InlineData("127.0.0.1", "Crawl-delay: 2", 6)]
    public async Task Requests_rest_for_the_longer_of_the_default_and_Crawl_delay(string host, string rule, int seconds)
    {
        Options = Options with { Sources = [At(host)] };
        site.Serve("/robots.txt", Reply.Text($"User-agent: *\n{rule}")).Serve("/", Reply.Text("Hi"));

        await Task.WhenAll(Client.GetAsync(At(host), null, default), Client.GetAsync(At(host), null, default));

        // The request for tdmrep.json has its rest too.
        Assert.Equal(TimeSpan.FromSeconds(seconds), clock.Elapsed);
        Assert.Equal(["/robots.txt", "/", "/"], site.Paths);
    }

    [Fact]
    public async Task A_host_gets_its_next_request_only_when_the_last_has_ended_or_was_cancelled()
    {
        var queue = new HostQueue(clock);
        var first = await queue.EnterAsync(site.Root, TimeSpan.Zero, default);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => queue.EnterAsync(site.Root, TimeSpan.Zero, new(canceled: true)));

        var second = queue.EnterAsync(site.Root, TimeSpan.Zero, default);

        Assert.False(second.IsCompleted);
        first.Dispose();
        (await second).Dispose();
    }

    [Fact]
    public async Task A_redirect_into_a_forbidden_folder_is_not_followed()
    {
        site.Serve("/robots.txt", Reply.Text("User-agent: *\nDisallow: /private/")).Serve("/a", Reply.Redirect("/private/b"));

        Assert.IsType<FetchResult.Forbidden>(await Get("/a"));
        Assert.True((await Fails(Download("/a"))).IsForbidden);
        Assert.DoesNotContain("/private/b", site.Paths);
    }

    [Fact]
    public async Task A_redirect_to_another_site_meets_that_sites_robots_txt()
    {
        using var other = new LoopbackSite().Serve("/robots.txt", Reply.Text("User-agent: *\nDisallow: /"));
        site.Serve("/a", Reply.Redirect(other["/b"]));
        Options = Options with { Sources = [site.Root, other.Root] };

        Assert.IsType<FetchResult.Forbidden>(await Get("/a"));
        Assert.Equal(["/robots.txt"], other.Paths);
    }

    [Fact]
    public async Task Nothing_is_fetched_until_a_failing_robots_txt_is_back()
    {
        site.Serve("/robots.txt", new Reply(503)).Serve("/a", Reply.Text("Hi"));

        var failure = await Fails(Get("/a"));
        await Fails(Download("/a"));

        Assert.False(failure.IsPermanent);
        Assert.Contains("robots.txt cannot be had", failure.Message);
        Assert.Equal(["/robots.txt", "/robots.txt", "/robots.txt"], site.Paths);
        site.Serve("/robots.txt", Reply.Text(""));
        clock.Advance(failure.RetryAfter!.Value);
        Assert.IsType<FetchResult.Fetched>(await Get("/a"));
    }

    [Fact]
    public async Task Half_a_robots_txt_is_asked_for_again()
    {
        site.Serve(
            "/robots.txt", Reply.Text("User-agent: *") with { MissingBytes = 9 }, Reply.Text("User-agent: *\nDisallow: /"));

        Assert.IsType<FetchResult.Forbidden>(await Get("/a"));
    }

    [Fact]
    public async Task Robots_txt_is_read_anew_after_a_day()
    {
        site.Serve("/robots.txt", Reply.Text("Sitemap: /one.xml"), Reply.Text("Sitemap: /two.xml"));

        await Client.SitemapsAsync(site.Root, default);
        Assert.Equal([site["/one.xml"]], await Client.SitemapsAsync(site.Root, default));
        clock.Advance(TimeSpan.FromHours(25));
        Assert.Equal([site["/two.xml"]], await Client.SitemapsAsync(site.Root, default));
    }

    [Fact]
    public async Task A_download_arrives_whole_under_its_name()
    {
        site.Serve("/a.mp3", Reply.Sound);

        Assert.Equal(Reply.Sound.Body.Length, (await Download("/a.mp3")).Length);
        Assert.Equal(Reply.Sound.Body, await File.ReadAllBytesAsync(Target));
        Assert.Single(folder.GetFiles());
    }

    [Fact]
    public async Task Half_a_download_is_a_passing_failure_and_leaves_no_file()
    {
        site.Serve("/a.mp3", Reply.Sound with { MissingBytes = 5000 });

        Assert.False((await Fails(Download("/a.mp3"))).IsPermanent);
        Assert.Empty(folder.GetFiles());
    }

    [Fact]
    public async Task A_stalled_download_is_given_up()
    {
        site.Serve("/a.mp3", Reply.Sound with { MissingBytes = 5000, Stalls = true });

        var download = Download("/a.mp3");
        while (await Task.WhenAny(download, Task.Delay(5)) != download)
        {
            if (folder.GetFiles().Length > 0)
            {
                clock.EndLongWait();
            }
        }

        Assert.Contains("stalled", (await Fails(download)).Message);
        Assert.Empty(folder.GetFiles());
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("\n<!DOCTYPE html><p>Gone", "web page")]
    public async Task What_cannot_be_a_recording_fails_for_good(string body, string cause)
    {
        site.Serve("/a.mp3", Reply.Text(body, "Content-Type: audio/mpeg"));

        await FailsForGood(Download("/a.mp3"), cause);
    }

    [Fact]
    public async Task The_size_limit_counts_unpacked_bytes()
    {
        Options = Options with { MaxPageBytes = 10_000 };
        site.Serve("/a", new Reply(200, "Content-Encoding: gzip") { Body = Samples.Gzip(new string('a', 20_000)) });

        await FailsForGood(Get("/a"), "limit");
    }

    [Theory]
    [InlineData("/a", "more than 10 times")]
    [InlineData("file:///no/such/recording.mp3", "no http or https address")]
    public async Task A_redirect_that_leads_nowhere_on_the_web_fails_for_good(string location, string cause)
    {
        site.Serve("/a", Reply.Redirect(location));

        await FailsForGood(Get("/a"), cause);
    }

    [Fact]
    public Task Only_http_is_fetched() => FailsForGood(Client.GetAsync(new Uri(Target), null, default), "only http and https");

    [Theory]
    [InlineData("inside.test", false)]
    [InlineData("127.0.0.1", false)]
    [InlineData("inside.test", true)]
    public async Task A_private_host_that_the_user_did_not_name_is_never_connected_to(string host, bool throughProxy)
    {
        using var inside = new LoopbackSite();
        Options = Options with { Sources = [At("radio.test")], Proxy = throughProxy ? new WebProxy(site.Root) : null };
        var redirect = Reply.Redirect(new UriBuilder(inside.Root) { Host = host }.Uri);
        site.Serve("/", redirect).Serve(At("radio.test").AbsoluteUri, redirect);

        await FailsForGood(Client.GetAsync(At("radio.test"), null, default), "private address");
        Assert.Empty(inside.Requests);
        Assert.DoesNotContain(site.Paths, path => path.Contains(host));
    }

    [Fact]
    public async Task An_unknown_host_gets_a_plain_message()
    {
        Options = Options with { Resolve = (_, _) => throw new SocketException((int)SocketError.HostNotFound) };

        var failure = await Fails(Client.GetAsync(At("radio.test"), null, default));

        Assert.StartsWith($"{At("radio.test")}: cannot be reached", failure.Message);
        Assert.True(failure.IsUnreachable);
    }

    public void Dispose()
    {
        client?.Dispose();
        site.Dispose();
        folder.Delete(recursive: true);
    }

    private static Task<FetchException> Fails(Task request) => Assert.ThrowsAsync<FetchException>(() => request);

    private static async Task FailsForGood(Task request, string cause)
    {
        var failure = await Fails(request);
        Assert.Contains(cause, failure.Message);
        Assert.True(failure.IsPermanent);
    }

    private Uri At(string host) => new UriBuilder(site.Root) { Host = host }.Uri;

    private Task<FetchResult> Get(string path) => Client.GetAsync(site[path], null, default);

    private async Task<DownloadedFile> Download(string path) => (await Client.DownloadAsync(site[path], Target, null, default))!;
}
