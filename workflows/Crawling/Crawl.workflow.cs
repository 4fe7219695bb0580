using Mining.Workflows.Configuration;
using Mining.Workflows.Nights;
using Mining.Workflows.Running;

namespace Mining.Workflows.Crawling;

/// <summary>From the sources to stored recordings with their articles.</summary>
public static class CrawlWorkflow
{
    internal static readonly Flow<OpenSource> Crawl = new("crawl", CrawlBatchAsync);

    /// <summary>A night that crawls and mines nothing.</summary>
    public static async Task RunAloneAsync(IRunner runner)
    {
        await runner.RunAsync(NightSteps.Begin, new NightOf("crawl"));
        await RunAsync(runner);
        await runner.RunAsync(NightSteps.End, default);
    }

    public static async Task RunAsync(IRunner runner)
    {
        await GatherAsync(runner, await runner.RunAsync(CrawlSteps.Begin, default), []);
        await runner.RunAsync(CrawlSteps.End, default);
    }

    /// <summary>Records the streams among some sources, opens the others, and crawls them and the open ones.</summary>
    internal static async Task GatherAsync(IRunner runner, IReadOnlyList<Source> sources, IReadOnlyList<OpenSource> open)
    {
        await runner.ForEachAsync(
            StreamRecording.Record, [.. sources.Where(source => source.Hours is not null)], "Recording streams");
        foreach (var source in (await OpenAsync(runner, sources)).Concat(open))
        {
            await runner.FollowAsync(Crawl, source);
        }
    }

    /// <summary>Gives the sources that answer. A live stream has no pages, and is left out.</summary>
    internal static Task<IReadOnlyList<OpenSource>> OpenAsync(IRunner runner, IReadOnlyList<Source> sources) =>
        runner.ForEachAsync(CrawlSteps.Open, [.. sources.Where(source => source.Hours is null)], "Opening sources");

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
