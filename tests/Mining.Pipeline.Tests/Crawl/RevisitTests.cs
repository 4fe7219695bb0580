using Mining.Workflows;
using static Mining.Fixtures.Samples;

namespace Mining.Pipeline.Tests.Crawl;

public sealed class RevisitTests : IDisposable
{
    private readonly LoopbackSite site = new();
    private readonly TemporaryFolder tapes = new();

    public void Dispose()
    {
        site.Dispose();
        tapes.Dispose();
    }

    [Fact]
    public async Task A_crawl_asks_for_few_old_pages_and_for_each_in_its_turn()
    {
        using var run = await SiteOfThirtyAsync();
        var asked = new List<string[]>();
        for (var night = 0; night < 12; night++)
        {
            site.Requests.Clear();
            await CrawlWorkflow.CrawlAllAsync(run);
            asked.Add([.. site.Requests.Where(request => request.Contains("old", StringComparison.Ordinal))]);
        }

        Assert.All(asked, night => Assert.InRange(night.Length, 1, 9));
        Assert.Equal(30, asked.SelectMany(night => night).Distinct().Count());
    }

    [Fact]
    public async Task News_that_were_pushed_on_to_later_pages_or_stand_in_a_deep_feed_are_found_in_one_night()
    {
        using var run = await SiteOfThirtyAsync();
        site.Put("", Listing("list1.html", "first.html"));
        site.Put("list1.html", Listing("list2.html", "second.html"));
        site.Put("list2.html", Listing("list3.html", "third.html"));
        site.Put("list3.html", Listing("list4.html", "fourth.html"));
        site.Put("feed.xml", Feed("fifth.html"));

        await CrawlWorkflow.CrawlAllAsync(run);

        Assert.All(["first", "second", "third", "fourth", "fifth"], name => Assert.Contains($"200 {name}.html", site.Requests));
    }

    [Fact]
    public async Task A_large_folder_is_not_read_again_but_for_a_file_whose_text_changed()
    {
        foreach (var number in Enumerable.Range(0, 12))
        {
            tapes.Write($"deep/{number}.wav", Tone(200 + (70 * number)));
            tapes.Write($"deep/{number}.en.txt", $"{Samples.Text} {number}");
        }

        using var run = WorkspaceRun.OfSettings($"sources: ['{tapes.Root}']\nrevisit_pages: 2");
        await CrawlWorkflow.CrawlAllAsync(run);
        int Visits() => run.Logged().Count(line => (string)line["Step"]! == "crawl");
        var before = Visits();
        tapes.Write("deep/7.en.txt", $"{Samples.Text} It was corrected.");

        await CrawlWorkflow.CrawlAllAsync(run);

        Assert.Contains($"{Samples.Text} It was corrected.", run.Catalogue.Pages.Texts());
        Assert.InRange(Visits() - before, 2, 4);
    }

    private static string Feed(string page) => $"<rss><channel><item><link>/{page}</link></item></channel></rss>";

    private async Task<WorkspaceRun> SiteOfThirtyAsync()
    {
        site.Generate = path =>
            path.EndsWith(".html", StringComparison.Ordinal) ? $"<!DOCTYPE html><p>{Samples.Text} {path}" : null;
        site.Put("", Listing("list1.html"));
        site.Put("list1.html", Listing("list2.html"));
        site.Put("list2.html", Listing("list3.html"));
        site.Put("list3.html", Listing("list4.html"));
        site.Put("list4.html", Listing(["feed.xml", .. Enumerable.Range(0, 30).Select(n => $"old{n}.html")]));
        site.Put("feed.xml", Feed("list1.html"));
        var run = WorkspaceRun.OfSettings($"sources: ['{site.Address}']\nrevisit_pages: 9");
        await CrawlWorkflow.CrawlAllAsync(run);
        return run;
    }
}
