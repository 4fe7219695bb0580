using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Crawl;
using Mining.Pipeline.Download;
using Mining.Pipeline.Execution;
using Mining.Pipeline.Sources;
using Mining.Speech.Audio;

namespace Mining.Pipeline.Onboarding;

/// <summary>Crawls a part of each source with the crawl's own activities, so that a later run goes on from there.</summary>
internal sealed class SampleCrawl(FrontierActivities frontier, CrawlActivities crawl, LocalExecutor executor)
{
    private const int MostBatches = 4;
    private const int BatchPages = 40;

    /// <summary>Gives the sources that answer. A live stream has no pages, and is left out.</summary>
    public Task<IReadOnlyList<OpenSource>> BeginAsync()
    {
        Ffmpeg.Require();
        return executor.ForEachAsync(
            Failures.Open, 1, [.. frontier.Begin().Where(source => source.Hours is null)], (each, _) => crawl.OpenAsync(each),
            "Opening sources");
    }

    public Task VisitAsync(IReadOnlyList<CrawlItem> pages) => crawl.VisitAsync(pages, "Reading pages");

    public Task DownloadAsync(IReadOnlyList<CrawlItem> audio, string title) =>
        executor.ForEachAsync(new(typeof(DownloadActivities).GetMethod(nameof(DownloadActivities.DownloadAsync))!), audio, title);

    public void End() => frontier.End();

    /// <summary>Fetches a few pages and so many recordings of each source.</summary>
    public async Task FetchAsync(int recordings)
    {
        foreach (var source in await BeginAsync())
        {
            for (var batch = 0; batch < MostBatches; batch++)
            {
                await VisitAsync([.. frontier.NextPages(source).Take(BatchPages)]);
            }

            await DownloadAsync([.. frontier.NextAudio(source).Take(recordings)], "Fetching audio");
        }
    }
}
