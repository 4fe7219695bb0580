using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Models;

namespace Mining.Pipeline.Maintenance;

/// <summary>
/// Compares the store with the catalogue and with its hashes. A lost or damaged recording is fetched again, and the loss of the
/// store or of a trained model stops the run.
/// </summary>
internal static class StoreCheck
{
    /// <summary>Reading every file each night would take hours, so a night reads so much of a folder, drawn at random.</summary>
    public const long NightlyBytes = 1_000_000_000;

    /// <param name="mostBytes">How much to read besides the suspects. Null is the nightly amount, and nothing of a
    /// bucket.</param>
    public static void Run(Catalogue catalogue, FileStore store, IReadOnlyList<string> shards, long? mostBytes = null)
    {
        var stored = shards.SelectMany(store.List).ToDictionary(file => file.Key, file => file.Bytes);
        var recordings = shards.SelectMany(shard => catalogue.Recordings.HashesAfter(shard)
            .TakeWhile(hash => hash.StartsWith(shard, StringComparison.Ordinal))).ToArray();
        var rounds = catalogue.Rounds.All();
        if (recordings.Length > 0 && !recordings.Any(stored.ContainsKey) && !rounds.Any(round => store.Contains(round.ModelKey)))
        {
            throw new StoreException(
                $"The store {store.Location} holds none of this workspace's files. Mount or restore it, or correct 'store' in "
                + $"{Workspace.SettingsName}. To start afresh, remove {Workspace.CatalogueName}.");
        }

        new Random(catalogue.Nights.Count()).Shuffle(recordings);
        var room = mostBytes ?? (store.IsBucket ? 0 : NightlyBytes);
        var sample = recordings.Where(stored.ContainsKey).TakeWhile(hash => (room -= stored[hash]) + stored[hash] > 0);
        var suspects = new[] { Failures.Mine, Failures.Agree, Failures.Download }
            .SelectMany(step => catalogue.Failures.Of(step, Settings.DefaultRevisitPages))
            .Select(failure => catalogue.Audio.RecordingAt(failure.Item)).OfType<string>();
        foreach (var lost in recordings.Except(stored.Keys).Union(suspects.Union(sample).Where(hash => !store.IsIntact(hash))))
        {
            NoteDamage(catalogue, lost);
        }

        if (rounds.LastOrDefault(round => round.Adopted) is { Number: > 0 } trained)
        {
            RoundModels.Of(trained).FoldModelKeys().Append(trained.ModelKey).ToList()
                .ForEach(model => RequireModel(store, model, trained.Number));
        }
    }

    /// <summary>Has a recording fetched again: from its first address that has not been tried in vain.</summary>
    public static void NoteDamage(Catalogue catalogue, string recording)
    {
        var failures = catalogue.Recordings.AddressesOf(recording)
            .Select(address => (Address: address, Known: catalogue.Failures.Find(Failures.Download, address)));
        if (failures.FirstOrDefault(each => each.Known is not { Attempts: > 0 }) is ({ } address, null))
        {
            catalogue.Failures.Record(new Failure(Failures.Download, address, "Its stored file is missing or damaged.", 0));
        }
    }

    /// <summary>A model of an earlier release has no hash yet, and gets one if it loads.</summary>
    private static void RequireModel(FileStore store, string key, int round)
    {
        try
        {
            var path = store.PathOfIntact(key);
            if (!store.HasHash(key))
            {
                using var loading = Liveness.Allow(TimeSpan.FromMinutes(30));
                new AcousticModel([ModelFile.Open(path)], Device.Cpu).Dispose();
                store.WriteHash(key);
            }
        }
        catch (Exception error) when (error is DamagedFileException or InputException)
        {
            throw new StoreException(
                $"The store {store.Location} lacks {key}, a model of round {round}, or holds it damaged. Restore it from a "
                + "backup, or start again from the seed with 'mining run --restart'.",
                error);
        }
    }
}
