using System.Globalization;
using Mining.Workflows;

namespace Mining.Pipeline.Tests.Crawl;

public sealed class CrawlLimitTests : CrawlTest
{
    [Theory]
    [InlineData("en-GB", "day/{0:yyyy-MM-dd}")]
    [InlineData("sw-KE", "day/{0:yyyy-MM-dd}")]
    [InlineData("cs-CZ", "day/{1}")]
    public async Task A_calendar_that_names_weekdays_and_months_ends(string culture, string address)
    {
        var (first, names) = (new DateTime(2020, 1, 1), CultureInfo.GetCultureInfo(culture));
        var days = Enumerable.Range(0, 4000).ToDictionary(day => string.Format(names, address, first.AddDays(day), day));
        var paths = days.Keys.ToList();
        Site.Put("", Samples.Listing(paths[2000]));
        Site.Generate = path => days.TryGetValue(path, out var day)
            ? string.Create(names, $"<h1>{first.AddDays(day):dddd d MMMM yyyy}</h1><p>Nothing was broadcast on this day.</p>")
                + Samples.Listing([.. paths.Skip(day - 31).Take(63)])
            : null;

        await CrawlAsync();

        Assert.InRange(Site.Requests.Count, 100, 400);
    }

    [Fact]
    public async Task A_run_requests_so_many_pages_and_the_next_goes_on_from_there()
    {
        string[] names = ["a", "b", "c", "d", "e"];
        Site.Put("", Samples.Listing([.. names.Select(name => $"{name}.html")]));
        Array.ForEach(names, name => PutStory(name));

        await CrawlAsync("pages_per_run: 4");
        Assert.Equal(["a.html", "b.html", "c.html"], Kept);
        Assert.Contains(Run.Messages, message => message.Contains("limit for one run"));

        await CrawlAsync();
        Assert.Equal(5, Kept.Length);
    }

    [Fact]
    public async Task A_run_begins_no_download_past_its_bytes_and_lists_no_failure()
    {
        var names = Enumerable.Range(0, 12).Select(number => $"{(char)('a' + number)}").ToList();
        Site.Put("", Samples.Listing([.. names.Select(name => $"{name}.html")]));
        names.ForEach(name => PutStory(name));

        await CrawlAsync(FormattableString.Invariant($"gb_per_run: {Samples.Tone(200).Length / 1e9:F9}"));
        Assert.InRange(Kept.Length, 1, 4);
        Assert.Empty(Catalogue.Failures.All());

        for (var night = 1; night < names.Count; night++)
        {
            await CrawlAsync();
        }

        Assert.Equal(names.Count, Kept.Length);
    }

    [Fact]
    public async Task A_download_that_outlasts_the_hours_is_left_to_the_next_run()
    {
        using var released = new ManualResetEventSlim();
        Site.Put("", Samples.Story("slow.wav"));
        Site.Generate = path => path == "slow.wav" && released.Wait(TimeSpan.FromMinutes(2)) ? "late" : null;

        await CrawlAsync("hours_per_run: 0.001");
        released.Set();

        Assert.Empty(Catalogue.Failures.All());
        Assert.Equal([$"{Site.Address}slow.wav"], Catalogue.Audio.Waiting(Site.Address, 9));
    }

    [Fact]
    public async Task A_source_that_does_not_answer_holds_up_no_other()
    {
        using var slow = new LoopbackSite();
        slow.Generate = path =>
            SpinWait.SpinUntil(() => WasAsked("a.wav"), TimeSpan.FromSeconds(50)) && path == "" ? "<p>Late" : null;
        Site.Put("", Samples.Listing("a.html"));
        PutStory("a");
        using var run = new WorkspaceRun(slow.Address, Site.Address);

        await CrawlWorkflow.CrawlAllAsync(run);

        Assert.Contains("200 ", slow.Requests);
        Assert.Empty(run.Catalogue.Failures.All());
    }

    [Fact]
    public async Task A_deadline_ends_the_run_with_no_failure_and_the_next_run_finishes()
    {
        using var released = new ManualResetEventSlim();
        Site.Put("", Samples.Listing("a.html"));
        Site.Put("a.wav", Samples.Tone(300));
        Site.Generate = path => path == "a.html" && released.Wait(TimeSpan.FromMinutes(2)) ? Samples.Story("a.wav") : null;
        using var run = new WorkspaceRun(Site.Address);

        await run.MineAsync(0, DateTimeOffset.UtcNow.AddSeconds(3));
        released.Set();
        Assert.True(run.Catalogue.Nights.Latest(1) is [{ OutOfTime: true, Error: null, Ended: not null }]);
        Assert.Empty(run.Catalogue.Failures.All());

        await run.MineAsync(0);
        Assert.Single(run.Catalogue.Recordings.All());
    }
}
