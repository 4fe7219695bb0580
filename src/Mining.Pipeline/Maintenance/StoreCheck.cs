using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;

namespace Mining.Pipeline.Maintenance;

/// <summary>Compares the store with the catalogue. A lost recording is fetched again, and any other loss stops the run.</summary>
internal static class StoreCheck
{
    public static void Run(Catalogue catalogue, FileStore store, IReadOnlyList<string> shards)
    {
        var stored = shards.SelectMany(store.List).Select(file => file.Key).ToHashSet();
        var recordings = shards.SelectMany(shard =>
            catalogue.Recordings.HashesAfter(shard).TakeWhile(hash => hash.StartsWith(shard, StringComparison.Ordinal))).ToList();
        var rounds = catalogue.Rounds.All();
        if (recordings.Count > 0 && !recordings.Any(stored.Contains) && !rounds.Any(round => store.Contains(round.ModelKey)))
        {
            throw Lost(
                $"holds none of this workspace's files. Mount or restore it, or correct 'store' in {Workspace.SettingsName}.");
        }

        if (rounds.LastOrDefault(round => round.Adopted) is { Number: > 0 } trained
            && RoundModels.Of(trained).FoldModelKeys().Append(trained.ModelKey)
                .FirstOrDefault(key => !store.Contains(key)) is { } model)
        {
            throw Lost($"lacks {model}, a model of round {trained.Number}. Restore it.");
        }

        foreach (var lost in recordings.Where(hash => !stored.Contains(hash)).Concat(Damaged(catalogue, store)))
        {
            if (catalogue.Recordings.AddressOf(lost) is { } address
                && catalogue.Failures.Find(Failures.Download, address) is null)
            {
                catalogue.Failures.Record(new Failure(Failures.Download, address, "Its stored file is missing or damaged.", 0));
            }
        }

        StoreException Lost(string what) => new($"The store {store.Location} {what} To start afresh, remove catalogue.db.");
    }

    /// <summary>Reading every file each night would take hours, so only those that could not be mined are read.</summary>
    private static IEnumerable<string> Damaged(Catalogue catalogue, FileStore store) =>
        from failure in catalogue.Failures.Of(Failures.Mine, Settings.DefaultRevisitPages)
        let hash = catalogue.Audio.RecordingAt(failure.Item)
        where hash is not null && (!store.Contains(hash) || FileStore.KeyOfFile(store.PathOf(hash)) != hash)
        select hash;
}
