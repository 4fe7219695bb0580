using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Configuration;
using Mining.Workflows;
using static Mining.Fixtures.Samples;

namespace Mining.Pipeline.Tests.Crawl;

public sealed class FolderCrawlTests : IDisposable
{
    private readonly TemporaryFolder tapes = new();
    private readonly WorkspaceRun run;

    public FolderCrawlTests() => run = new WorkspaceRun(tapes.Root);

    private Recordings Recordings => run.Catalogue.Recordings;

    public void Dispose()
    {
        run.Dispose();
        tapes.Dispose();
    }

    [Theory]
    [InlineData(".txt", Samples.Text)]
    [InlineData(".html", $"<article><p>{Samples.Text}</p></article>")]
    public async Task Audio_at_any_depth_takes_the_text_of_its_name(string ending, string content)
    {
        tapes.Write("1999/ž #1.WAV", Tone(200));
        tapes.Write($"1999/ž #1{ending}", content);
        Directory.CreateSymbolicLink(tapes["1999/up"], tapes.Root);
        await CrawlWorkflow.CrawlAllAsync(run);

        var article = Assert.Single(Recordings.ArticlesOf(Assert.Single(Recordings.All()).Hash));
        Assert.Equal((Samples.Text, $"file://{tapes.Root}/1999/%C5%BE%20%231.WAV"), (article.Text, article.Audio));
        Assert.Equal(1, run.Catalogue.Pages.Count());
    }

    [Fact]
    public async Task Audio_with_no_text_is_a_recording_for_two_recognisers_or_else_a_failure_until_the_text_is_there()
    {
        var audio = tapes.Write("a.wav", Tone(200));
        using var strict = WorkspaceRun.OfSettings($"sources: ['{tapes.Root}']\nuntranscribed: {{recordings: none}}");
        await CrawlWorkflow.CrawlAllAsync(run);
        await CrawlWorkflow.CrawlAllAsync(strict);
        Assert.Empty(Recordings.ArticlesOf(Assert.Single(Recordings.All()).Hash));
        Assert.Equal(FileAddress.Of(audio), Assert.Single(strict.Catalogue.Failures.All()).Item);

        tapes.Write("a.txt", Samples.Text);
        await CrawlWorkflow.CrawlAllAsync(run);
        await CrawlWorkflow.CrawlAllAsync(strict);
        Assert.Empty(strict.Catalogue.Failures.All());
        Assert.Single(Recordings.ArticlesOf(Assert.Single(Recordings.All()).Hash));
        Assert.Equal(1, run.Catalogue.Pages.Count());
    }

    [Fact]
    public async Task A_replaced_file_replaces_its_recording()
    {
        tapes.Write("a.txt", Samples.Text);
        File.SetLastWriteTimeUtc(tapes.Write("a.wav", Tone(200)), DateTime.UnixEpoch);
        await CrawlWorkflow.CrawlAllAsync(run);
        var first = Assert.Single(Recordings.All());

        tapes.Write("a.wav", Tone(300));
        await CrawlWorkflow.CrawlAllAsync(run);
        Assert.NotEqual(first, Assert.Single(Recordings.All()));
    }
}
