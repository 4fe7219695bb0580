using System.Globalization;
using static Mining.Fixtures.Samples;

namespace Mining.Pipeline.Tests.Crawl;

public sealed class SourceRulesTests : CrawlTest
{
    public SourceRulesTests()
    {
        Site.Put("", Listing("a.html", "list"));
        Site.Put("list", Listing("b.html", "c.html"));
        PutStory("a", "<meta property=article:published_time content=2019-12-31T23:30:00-05:00>");
        PutStory("b", "<meta property=article:published_time content=2020-01-01>");
        PutStory("c");
    }

    [Theory]
    [InlineData("", "a.html b.html c.html")]
    [InlineData("include: [/b.]", "b.html")]
    [InlineData("exclude: ['/l*t$']", "a.html")]
    [InlineData("exclude: [a.wav]", "b.html c.html")]
    [InlineData("since: 2020", "b.html c.html")]
    [InlineData("until: 2019", "a.html c.html")]
    [InlineData("max_depth: 1", "a.html")]
    [InlineData("max_pages: 2", "a.html")]
    [InlineData("audio_xpath: '//video/@src'", "")]
    public async Task A_rule_chooses_the_pages(string rule, string pages)
    {
        await CrawlAsync(rule);

        Assert.Equal(pages, string.Join(' ', Kept));
        Assert.Equal(Kept.Length, Site.Requests.Count(request => request.EndsWith(".wav", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task An_article_has_its_date_its_licence_and_the_text_of_the_xpath()
    {
        await CrawlAsync("licence: CC0, text_xpath: //h1, include: [/a.]");

        Assert.Equal(("2019-12-31", "CC0", "News"), Articles.Select(found => (found.Date, found.Licence, found.Text)).Single());
    }

    [Fact]
    public async Task A_source_of_text_alone_gives_its_texts_and_no_audio()
    {
        await CrawlAsync("text_only: true");

        Assert.Equal(3, Catalogue.Pages.Texts().Count(text => text.Contains(Samples.Text)));
        Assert.DoesNotContain(Site.Requests, request => request.Contains(".wav"));
    }

    [Fact]
    public async Task Pages_that_were_read_under_other_rules_are_read_anew()
    {
        await CrawlAsync();
        Catalogue.Frontier.SetRules(Site.Address, "other rules");
        Site.Requests.Clear();
        await CrawlAsync();

        Assert.Contains("200 b.html", Site.Requests);
        Assert.DoesNotContain("200 b.wav", Site.Requests);
    }

    [Fact]
    public async Task Session_ids_of_an_unknown_name_do_not_multiply_a_site()
    {
        var next = 0;
        string Links() => Listing([.. ((string[])["a.html", "x", "y", "z"]).Select(
            path => path == "a.html" ? path : $"{path}?visit=f{Interlocked.Increment(ref next):D9}")]);
        Site.Put("", Links());
        Site.Generate = path => path.Contains("?visit=") ? $"<h1>{path[0]}</h1>{Links()}" : null;
        await CrawlAsync();

        Assert.Equal(["a.html"], Kept);
        Assert.InRange(Site.Requests.Count, 10, 60);
    }

    [Fact]
    public async Task A_calendar_is_followed_for_as_long_as_its_days_give_audio()
    {
        Site.Put("", Listing("month/2020-01"));
        Site.Generate = path =>
        {
            var month = path.Split('/') is ["month" or "day", var written]
                ? DateOnly.ParseExact(written, "yyyy-MM", CultureInfo.InvariantCulture)
                : default;
            return month == default ? null
                : path.StartsWith("day", StringComparison.Ordinal)
                    ? Listing(month.Year == 2020 || month.Year == 2021 ? [$"story{month:yyMM}.html"] : [])
                : $"<a rel=next href=/month/{month.AddMonths(1):yyyy-MM}>Next</a>{Listing($"day/{month:yyyy-MM}")}";
        };
        foreach (var month in Enumerable.Range(0, 24))
        {
            PutStory($"story{new DateOnly(2020, 1, 1).AddMonths(month):yyMM}");
        }

        await CrawlAsync();

        Assert.Equal(24, Kept.Length);
        Assert.False(WasAsked("month/2023-06"));
    }
}
