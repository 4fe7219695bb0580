using System.Text.Json;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Text;
using Mining.Web;
using Mining.Workflows.Configuration;
using Mining.Workflows.Running;

namespace Mining.Workflows.Crawling;

/// <summary>The steps of <see cref="CrawlWorkflow"/>.</summary>
internal static class CrawlSteps
{
    private const int BatchSize = 200;

    /// <summary>Lets some hundred earlier failures of each step be tried again, and lists the sources.</summary>
    public static readonly Step<None, IReadOnlyList<Source>> Begin = new("begin-crawl", BeginCrawl);

    /// <summary>Reads a source's own address, which fills its frontier.</summary>
    public static readonly Step<Source, OpenSource> Open = new(Failures.Open, OpenAsync) { Kind = WorkKind.Crawl };

    public static readonly Step<OpenSource, IReadOnlyList<CrawlItem>> NextPages = new(
        "next-pages", (context, from) => Items(from, context.Catalogue.Frontier.Waiting(from.Source.Address, BatchSize)));

    public static readonly Step<CrawlItem, None> Visit = new(Failures.Crawl, VisitAsync)
    {
        Kind = WorkKind.Crawl,
        Parallelism = 4,
        InBatches = true,
        TimeLimit = TimeSpan.FromDays(2),
    };

    public static readonly Step<OpenSource, IReadOnlyList<CrawlItem>> NextAudio = new(
        "next-audio", (context, from) => Items(from, context.Catalogue.Audio.Waiting(from.Source.Address, BatchSize)));

    public static readonly Step<CrawlItem, None> Download = new(Failures.Download, DownloadAsync)
    {
        Kind = WorkKind.Crawl,
        Parallelism = 4,
        TimeLimit = TimeSpan.FromHours(12),
    };

    /// <summary>Tells of what could not be reached, and refuses to go on with nothing.</summary>
    public static readonly Step<None, None> End = new("end-crawl", EndCrawl);

    private static IReadOnlyList<CrawlItem> Items(OpenSource from, IReadOnlyList<string> addresses) =>
        [.. addresses.Select(address => new CrawlItem(from, address))];

    private static IReadOnlyList<Source> BeginCrawl(StepContext context, None _)
    {
        var forgetting = new Forgetting(context.Catalogue);
        var sources = context.Settings.Sources.ToLookup(source => forgetting.Covers(source.Address));
        foreach (var source in sources[true])
        {
            context.Progress.Tell($"{source.Address} was forgotten, so it is skipped. Remove it from {Workspace.SettingsName}.");
        }

        foreach (var source in sources[false])
        {
            context.Catalogue.Frontier.SetRules(source.Address, FileStore.KeyOfInputs(JsonSerializer.Serialize(source.Rules)));
            context.Catalogue.Frontier.ForgetAlike(source.Address);
            new LiveStreams(context.Catalogue).Begin(source.Address, 3600 * source.Hours);
        }

        context.Catalogue.Frontier.KeepOnly([.. sources[false].Select(source => source.Address)]);
        foreach (var step in Failures.Steps)
        {
            context.Catalogue.Failures.MakeDue(step, Math.Max(context.Settings.RevisitPages, Settings.DefaultRevisitPages));
        }

        context.Catalogue.Audio.ReconsiderSkipped();
        return [.. sources[false]];
    }

    private static async Task<OpenSource> OpenAsync(StepContext context, Source source)
    {
        new Revisits(context.Catalogue).Begin(source.Address, context.Settings.RevisitPages);
        try
        {
            return await context.CrawlOf(source).OpenAsync();
        }
        catch (FetchException absent) when (absent.IsUnreachable)
        {
            // The request for robots.txt has made three attempts, and the likeliest cause is a mistyped address.
            throw new FetchException(absent.Address, absent.Cause, isPermanent: true, absent);
        }
    }

    private static async Task<None> VisitAsync(StepContext context, CrawlItem page)
    {
        await context.CrawlOf(page.From.Source).VisitAsync(page.From, page.Address);
        return default;
    }

    private static async Task<None> DownloadAsync(StepContext context, CrawlItem audio)
    {
        // An address with both a recording and a failure has lost its stored file.
        if (context.Catalogue.Audio.RecordingAt(audio.Address) is null
            || context.Catalogue.Failures.Find(Failures.Download, audio.Address) is not null)
        {
            await context.CrawlOf(audio.From.Source).DownloadAsync(audio.Address);
        }

        return default;
    }

    private static None EndCrawl(StepContext context, None _)
    {
        var catalogue = context.Catalogue;
        catalogue.Pages.DropUnusedTexts();
        var unreachable = context.Settings.Sources
            .Select(source => catalogue.Failures.Find(source.Hours is null ? Failures.Open : Failures.Stream, source.Address))
            .OfType<Failure>()
            .Select(failure => $"A source cannot be read: {failure.Error}")
            .ToList();
        if (unreachable.Count > 0 && catalogue.Pages.Count() == 0)
        {
            throw new InputException($"{string.Join('\n', unreachable)} Check 'sources' in {Workspace.SettingsName}.");
        }

        unreachable.ForEach(context.Progress.Tell);
        foreach (var source in context.Settings.Sources.Where(source => catalogue.Frontier.CountTooDeep(source.Address) > 0))
        {
            context.Progress.Tell(
                $"{source.Address}: links far from any audio were left out. To reach a part, make it a source.");
        }

        foreach (var source in context.Settings.Sources)
        {
            if (catalogue.Pages.CountOptOuts(source.Address) is > 0 and var count)
            {
                context.Progress.Tell($"{source.Address}: pages that opt out of indexing or mining were left out: {count}.");
            }
        }

        return default;
    }
}
