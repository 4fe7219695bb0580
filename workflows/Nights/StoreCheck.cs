using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Workflows.Rounds;

namespace Mining.Workflows.Nights;

/// <summary>Compares the store with the catalogue. A lost recording is fetched again, and any other loss stops the run.</summary>
internal static class StoreCheck
{
    public static void Run(Catalogue catalogue, FileStore store)
    {
        var stored = store.List().Select(file => file.Key).ToHashSet();
        var recordings = catalogue.Recordings.All().Select(recording => recording.Hash).ToList();
        var rounds = catalogue.Rounds.All();
        if (recordings.Count > 0 && !recordings.Concat(rounds.Select(round => round.ModelKey)).Any(stored.Contains))
        {
            throw Lost(
                $"holds none of this workspace's files. Mount or restore it, or correct 'store' in {Workspace.SettingsName}.");
        }

        if (rounds.LastOrDefault(round => round.Adopted) is { Number: > 0 } trained
            && RoundModels.Of(trained).JudgeKeys().Append(trained.ModelKey)
                .FirstOrDefault(key => !stored.Contains(key)) is { } model)
        {
            throw Lost($"lacks {model}, a model of round {trained.Number}. Restore it.");
        }

        foreach (var lost in recordings.Where(hash => !stored.Contains(hash)).Concat(Damaged(catalogue, store, stored)))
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
    private static IEnumerable<string> Damaged(Catalogue catalogue, FileStore store, HashSet<string> stored) =>
        from failure in catalogue.Failures.All()
        where failure.Step == Failures.Mine
        let hash = catalogue.Audio.RecordingAt(failure.Item)
        where hash is not null && stored.Contains(hash) && FileStore.KeyOfFile(store.PathOf(hash)) != hash
        select hash;
}
