using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Speech;
using Mining.Speech.Calibrating;
using Mining.Text;
using Mining.Text.Pronunciation;
using Mining.Workflows.Crawling;
using Mining.Workflows.Recognition;
using Mining.Workflows.Rounds;
using Mining.Workflows.Running;

namespace Mining.Workflows.Onboarding;

/// <summary>What a sample says of a whole source.</summary>
/// <param name="Source">Its address.</param>
/// <param name="Visited">The addresses that were read.</param>
/// <param name="Known">All that were found. While some are unread, they may lead to more.</param>
/// <param name="Kinds">How many of the recordings that were heard have each kind of page.</param>
/// <param name="AudioHours">The audio that all known addresses are expected to hold.</param>
/// <param name="AcceptedHours">What the present model is expected to accept of it.</param>
/// <param name="MatchedHours">What matches its text at all, and so may be accepted after retraining.</param>
public sealed record SourceOutlook(
    string Source, int Visited, int Known, IReadOnlyDictionary<PageKind, int> Kinds, double AudioHours, double AcceptedHours,
    double MatchedHours);

/// <summary>
/// Reads some pages of each source and mines some of their recordings, to tell whether a night is worth starting. It uses the
/// crawl's own steps, so a run goes on from what it fetched. It records no segments.
/// </summary>
/// <param name="workspace">The workspace, which the caller has locked.</param>
/// <param name="runner">What carries out the crawl's steps.</param>
/// <param name="pages">The most addresses to read, and recordings to hear, of each source.</param>
/// <param name="listening">After so long with one source's recordings, no more are begun.</param>
public sealed class SourceSurvey(Workspace workspace, IRunner runner, int pages, TimeSpan listening)
{
    private const int Batch = 20;
    private const int MostWaiting = 100_000;

    private readonly Catalogue catalogue = workspace.Catalogue;

    public async Task<IReadOnlyList<SourceOutlook>> RunAsync(Language language, CancellationToken stop)
    {
        var sources = await CrawlWorkflow.OpenAsync(runner, await runner.RunAsync(CrawlSteps.Begin, default));
        foreach (var source in sources)
        {
            await ReadAsync(source);
        }

        await runner.RunAsync(CrawlSteps.End, default);
        using var miner = new Miner(
            MinerModels.Of(workspace.ModelOf(null)), workspace.Settings.Device, new Pronouncer(language),
            CrawledTexts.Of(catalogue.Pages, workspace.Settings));
        List<SourceOutlook> outlooks = [];
        foreach (var source in sources)
        {
            outlooks.Add(await ListenAsync(source, miner, stop));
        }

        return outlooks;
    }

    /// <summary>An order that has nothing to do with a page's age or section, and is the same each time.</summary>
    private static IEnumerable<string> Shuffled(IEnumerable<string> addresses) =>
        addresses.OrderBy(address => FileStore.KeyOfInputs(address), StringComparer.Ordinal);

    private async Task ReadAsync(OpenSource source)
    {
        for (var left = pages - 1; left > 0;)
        {
            // The nearest addresses are the lists and sitemaps, which show how large the source is.
            var waiting = catalogue.Frontier.Waiting(source.Source.Address, MostWaiting);
            List<CrawlItem> batch =
            [
                .. waiting.Take(Batch / 5).Union(Shuffled(waiting)).Take(Math.Min(Batch, left))
                    .Select(address => new CrawlItem(source, address)),
            ];
            await runner.ForEachAsync(CrawlSteps.Visit, batch, "Reading pages");
            left = batch.Count == 0 ? 0 : left - batch.Count;
        }
    }

    private async Task<SourceOutlook> ListenAsync(OpenSource source, Miner miner, CancellationToken stop)
    {
        var extent = catalogue.ExtentOf(source.Source.Address);
        var (started, asked, seen, heard) = (TimeProvider.System.GetTimestamp(), 0, new HashSet<string>(), new List<Heard>());
        foreach (var batch in Shuffled(extent.Sample).Take(pages).Chunk(Environment.ProcessorCount))
        {
            await runner.ForEachAsync(
                CrawlSteps.Download, [.. batch.Select(address => new CrawlItem(source, address))], "Listening to recordings");
            var recordings = batch.Select(catalogue.Audio.RecordingAt).OfType<string>().Where(seen.Add).ToList();
            heard.AddRange(recordings.AsParallel().Select(recording => Hear(recording, miner, stop)).OfType<Heard>());
            asked += batch.Length;
            stop.ThrowIfCancellationRequested();
            if (TimeProvider.System.GetElapsedTime(started) >= listening)
            {
                break;
            }
        }

        // Dead links and repeats count as asked, so the whole is expected to have its share of them.
        double Hours(Func<Heard, double> seconds) => Math.Round(heard.Sum(seconds) / 3600 * extent.Audio / Math.Max(1, asked), 3);
        return new(
            source.Source.Address, extent.Visited, extent.Known,
            Enum.GetValues<PageKind>().ToDictionary(kind => kind, kind => heard.Count(each => each.Kind == kind)),
            Hours(each => each.Seconds), Hours(each => each.Accepted), Hours(each => each.Matched));
    }

    private Heard? Hear(string recording, Miner miner, CancellationToken stop)
    {
        try
        {
            var texts = catalogue.Recordings.ArticlesOf(recording).Select(article => article.Text);
            var reading = miner.Read(workspace.Decoded.Read(recording), [.. texts], Strictness.Shipped, stop: stop);
            var segments = reading.Segments(Strictness.Shipped).Select(segment => segment.ToCatalogue(recording, "")).ToList();
            return new(
                reading.Findings(Strictness.Shipped).Kind, catalogue.Recordings.Find(recording)!.Seconds,
                segments.Where(segment => segment.Verdict == Verdict.Accepted).Sum(segment => segment.Seconds),
                segments.Sum(segment => segment.Seconds));
        }
        catch (Exception error) when (error is InputException or OperationCanceledException)
        {
            // A run records what is wrong with a recording. Here it only counts as giving nothing.
            return null;
        }
    }

    private sealed record Heard(PageKind Kind, double Seconds, double Accepted, double Matched);
}
