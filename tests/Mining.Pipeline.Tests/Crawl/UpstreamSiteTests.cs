using Mining.Corpus.Cataloguing;
using Mining.Corpus.Exports;
using Mining.Pipeline.Maintenance;

namespace Mining.Pipeline.Tests.Crawl;

public sealed class UpstreamSiteTests : MinedSiteTest
{
    private const string Marked = "<meta name=robots content=noindex>";
    private const string Maintenance =
        "<h1>We will be right back</h1><p>The site is down for planned maintenance until the morning.";

    [Theory]
    [InlineData(Marked + Maintenance, UpstreamChangeKind.Placeholder)]
    [InlineData(Maintenance, UpstreamChangeKind.AudioLost)]
    public async Task Another_page_in_an_articles_place_takes_nothing_away_even_if_it_is_then_gone(
        string page, UpstreamChangeKind kind)
    {
        var before = await MineAndReviewAsync();

        Site.Put("a.html", page);
        await NightAsync();
        Assert.Equal(before, Export());
        Assert.Equal([kind], Changes);

        Site.Remove("a.html");
        await NightAsync();
        new GarbageCollector(Run.Workspace).Run(DateTimeOffset.UtcNow);
        Assert.Equal(before, Export());

        Publish("a", First);
        await NightAsync();
        Assert.Equal(before, Export());
        Assert.Empty(Changes);
    }

    [Fact]
    public async Task A_true_opt_out_withholds_segments_and_verdicts_until_the_same_article_is_back_unmarked()
    {
        var before = await MineAndReviewAsync();
        var others = before.FindAll(line => !line.Contains("a.html", StringComparison.Ordinal));

        Site.Put("a.html", Marked + Samples.Story("a.mp3", TextOf(First)));
        await NightAsync();
        Assert.Equal(others, Export());
        Assert.Equal([UpstreamChangeKind.OptedOut], Changes);

        Site.Put("a.html", Maintenance);
        await NightAsync();
        new GarbageCollector(Run.Workspace).Run(DateTimeOffset.UtcNow);
        Assert.Equal(others, Export());

        Publish("a", First);
        Site.Remove("a.mp3");
        await NightAsync();
        Assert.Equal(before, Export());
        Assert.Empty(Changes);
    }

    [Fact]
    public async Task Forgetting_deletes_what_an_opt_out_withholds()
    {
        await MineAndReviewAsync();
        var hash = Catalogue.Audio.RecordingAt($"{Site.Address}a.mp3")!;
        Site.Put("a.html", Marked + Samples.Story("a.mp3", TextOf(First)));
        await NightAsync();

        Assert.Equal(1, Removal.Forget(Run.Workspace, $"{Site.Address}a.html").Recordings);

        Assert.False(Store.Contains(hash));
        Assert.All(
            Directory.GetFiles(Run.Workspace.Folder, "catalogue.db*"),
            file => Assert.Equal(-1, File.ReadAllBytes(file).AsSpan().IndexOf("northern river"u8)));
    }

    [Theory]
    [InlineData(0, "")]
    [InlineData(1, " Subscribe today to go on reading this story.")]
    [InlineData(3, "")]
    public async Task A_page_that_loses_text_keeps_its_segments_until_that_is_accepted(int sentences, string more)
    {
        var before = await MineAndReviewAsync();

        Site.Put("a.html", Samples.Story("a.mp3", TextOf(First[..sentences]) + more));
        await NightAsync();
        await NightAsync();
        Assert.Equal(before, Export());
        Assert.Equal([UpstreamChangeKind.TextLost], Changes);
        Assert.Single(Site.Requests, "200 a.mp3");

        Assert.Equal(1, Catalogue.UpstreamChanges.AcceptAll());
        await NightAsync();
        Assert.DoesNotContain(Export(), line => line.Contains(First[3], StringComparison.Ordinal));
        Assert.Empty(Changes);
    }

    [Fact]
    public async Task A_page_that_loses_one_part_and_gains_a_longer_one_has_the_segments_of_both()
    {
        Site.Put("a.html", Samples.Story("a.mp3", First[0]));
        await NightAsync();
        Site.Put("a.html", Samples.Story("a.mp3", TextOf(First[1..])));
        await NightAsync();

        Assert.Contains(Catalogue.ToExport(), segment => segment.Text.Contains("harbour"));
        Assert.Contains(Catalogue.ToExport(), segment => segment.Text.Contains("minister"));
    }

    [Fact]
    public async Task A_corrected_word_is_taken()
    {
        Site.Put("a.html", Samples.Story("a.mp3", TextOf(First).Replace("minister", "president")));
        await NightAsync();
        Publish("a", First);
        await NightAsync();

        Assert.Contains(Catalogue.ToExport(), segment => segment.Text.Contains("the minister promised"));
        Assert.Empty(Changes);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task New_audio_and_text_at_one_address_are_mined_together_and_the_earlier_ones_stay(bool audioComesLater)
    {
        var before = await MineAndReviewAsync();
        if (audioComesLater)
        {
            Site.Put("a.html", Samples.Story("a.mp3", TextOf(Third)));
            await NightAsync();
        }

        Publish("a", Third);
        await NightAsync();

        var after = Export();
        Assert.Empty(before.Except(after));
        Assert.Contains(after, line => line.Contains("fallen tree", StringComparison.Ordinal));
        var recording = Catalogue.Audio.RecordingAt($"{Site.Address}a.mp3")!;
        Assert.Equal(TextOf(Third), Assert.Single(Catalogue.Recordings.ArticlesOf(recording)).Text);
        Assert.Equal([UpstreamChangeKind.Superseded], Changes);
        await NightAsync();
        Assert.Equal(after, Export());
        Assert.Empty(Changes);
    }
}
