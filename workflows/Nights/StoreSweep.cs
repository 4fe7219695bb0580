using Mining.Corpus.Cataloguing;
using Mining.Workflows.Rounds;
using Mining.Workflows.Running;

namespace Mining.Workflows.Nights;

/// <summary>Removes only files that can be made again, so never a recording or a model.</summary>
internal static class StoreSweep
{
    /// <summary>How long a stopped training or download may wait to be resumed, and a failed step to be looked into.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromDays(7);

    public static None Run(StepContext context, None _)
    {
        var abandoned = context.Time.GetUtcNow().UtcDateTime - Grace;
        var texts = CrawledTexts.KeyOf(context.Catalogue.Pages);
        var keepInputs = context.Catalogue.Failures.All().Any(failure => failure.Step == Failures.Mine);
        foreach (var (key, written) in context.Store.List())
        {
            var isStale = Path.GetExtension(key) switch
            {
                ".json" => key != texts && (!keepInputs || written < abandoned),
                ".checkpoint" or ".part" => written < abandoned || context.Store.Contains(ModelOfCheckpoint(key)),
                ".arpa" or ".clips" => written < abandoned,
                _ => false,
            };
            if (isStale)
            {
                context.Store.Discard(key);
            }
        }

        context.Store.DiscardDownloads(abandoned);
        return default;
    }

    private static string ModelOfCheckpoint(string key) => key.Split(".checkpoint")[0];
}
