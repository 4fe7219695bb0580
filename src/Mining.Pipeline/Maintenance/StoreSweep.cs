using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Workspaces;

namespace Mining.Pipeline.Maintenance;

/// <summary>Removes the stored files that finished steps have no more use for.</summary>
internal static class StoreSweep
{
    /// <summary>How long a stopped training or download may wait to be resumed, and a failed step to be looked into.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromDays(7);

    public static void Tonight(Workspace workspace, DateTimeOffset now)
    {
        var (store, abandoned) = (workspace.Store, now.UtcDateTime - Grace);
        var keepsInputs = workspace.Catalogue.Failures.Of(Failures.Mine, most: 1).Count > 0;
        Stale(workspace, StoreShards.Tonight(workspace.Catalogue).SelectMany(store.List), abandoned, keepsInputs)
            .ForEach(file => store.Discard(file.Key));
        store.DiscardDownloads(abandoned);
    }

    /// <param name="abandoned">What was written before then is no longer waited for.</param>
    /// <param name="keepsInputs">Whether later inputs and results of steps are still wanted.</param>
    public static List<StoredFile> Stale(Workspace workspace, IEnumerable<StoredFile> files, DateTime abandoned, bool keepsInputs)
    {
        var texts = CrawledTexts.KeyOf(CrawledTexts.Of(workspace.Catalogue.Pages, workspace.Settings));
        return [.. files.Where(file => Path.GetExtension(file.Key) switch
        {
            ".json" => file.Key != texts && (!keepsInputs || file.Written < abandoned),
            ".checkpoint" or ".part" => file.Written < abandoned || workspace.Store.Contains(file.Key.Split(".checkpoint")[0]),
            ".arpa" or ".clips" => file.Written < abandoned,
            _ => false,
        })];
    }
}
