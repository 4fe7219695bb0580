using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Workspaces;

namespace Mining.Pipeline.Maintenance;

/// <summary>The bytes that were freed, by what they held.</summary>
public sealed record Freed(long DecodedAudio, long StoreCopies, long Intermediate, long EarlierRounds);

/// <summary>Removes only what can be made again, so never a recording or a model.</summary>
public static class StoreSweep
{
    /// <summary>How long a stopped training or download may wait to be resumed, and a failed step to be looked into.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromDays(7);

    /// <summary>
    /// Checks the whole store, and frees all that it can. A run that has not ended may be going on Temporal, so what it has
    /// written stays.
    /// </summary>
    public static Freed All(Workspace workspace, DateTimeOffset now)
    {
        StoreCheck.Run(workspace.Catalogue, workspace.Store, StoreShards.Everywhere);
        var isUnderWay = workspace.Catalogue.Nights.Latest(1) is [{ Ended: null }];
        var swept = Sweep(
            workspace, StoreShards.Everywhere, isUnderWay ? now.UtcDateTime - Grace : DateTime.MaxValue, keepsInputs: isUnderWay);
        return new Freed(
            workspace.Decoded.DiscardAll(), workspace.Store.DiscardCopies(), swept, workspace.Catalogue.Rounds.ThinOutEarlier());
    }

    internal static void Tonight(Workspace workspace, DateTimeOffset now) => Sweep(
        workspace, StoreShards.Tonight(workspace.Catalogue), now.UtcDateTime - Grace,
        keepsInputs: workspace.Catalogue.Failures.Of(Failures.Mine, most: 1).Count > 0);

    private static long Sweep(Workspace workspace, IReadOnlyList<string> shards, DateTime abandoned, bool keepsInputs)
    {
        var (store, texts) =
            (workspace.Store, CrawledTexts.KeyOf(CrawledTexts.Of(workspace.Catalogue.Pages, workspace.Settings)));
        var stale = shards.SelectMany(store.List).Where(file => Path.GetExtension(file.Key) switch
        {
            ".json" => file.Key != texts && (!keepsInputs || file.Written < abandoned),
            ".checkpoint" or ".part" => file.Written < abandoned || store.Contains(ModelOfCheckpoint(file.Key)),
            ".arpa" or ".clips" => file.Written < abandoned,
            _ => false,
        }).ToList();
        stale.ForEach(file => store.Discard(file.Key));
        store.DiscardDownloads(abandoned);
        return stale.Sum(file => file.Bytes);
    }

    private static string ModelOfCheckpoint(string key) => key.Split(".checkpoint")[0];
}
