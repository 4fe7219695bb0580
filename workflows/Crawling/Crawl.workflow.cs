using Mining.Workflows.Running;

namespace Mining.Workflows.Crawling;

/// <summary>From the sources to stored recordings with their articles.</summary>
public static class CrawlWorkflow
{
    internal static readonly Flow<OpenSource> Crawl = new("crawl", CrawlBatchAsync);

    public static async Task RunAsync(IRunner runner)
    {
        var sources = await runner.RunAsync(CrawlSteps.Begin, default);
        await runner.ForEachAsync(
            StreamRecording.Record, [.. sources.Where(source => source.Hours is not null)], "Recording streams");
        foreach (var source in await runner.ForEachAsync(
            CrawlSteps.Open, [.. sources.Where(source => source.Hours is null)], "Opening sources"))
        {
            await runner.FollowAsync(Crawl, source);
        }

        await runner.RunAsync(CrawlSteps.End, default);
    }

    private static async Task<OpenSource?> CrawlBatchAsync(IRunner runner, OpenSource source)
    {
        if (await runner.RunAsync(CrawlSteps.NextPages, source) is { Count: > 0 } pages)
        {
            await runner.ForEachAsync(CrawlSteps.Visit, pages, "Reading pages");
            return source;
        }

        if (await runner.RunAsync(CrawlSteps.NextAudio, source) is { Count: > 0 } audio)
        {
            await runner.ForEachAsync(CrawlSteps.Download, audio, "Fetching audio");
            return source;
        }

        return null;
    }
}
