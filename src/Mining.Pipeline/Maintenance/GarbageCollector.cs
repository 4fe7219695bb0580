using Mining.Corpus;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;

namespace Mining.Pipeline.Maintenance;

/// <summary>The bytes that were freed, by what they held.</summary>
public sealed record Freed(long DecodedAudio, long StoreCopies, long Intermediate, long EarlierRounds, long Models);

/// <summary>
/// <c>mining gc</c>: frees what can be made again and what nothing refers to. The corpus, its recordings, the verdicts and the
/// models of its rounds stay. Files go before any row is changed, so that it works on a full disk.
/// </summary>
public sealed class GarbageCollector(Workspace workspace, bool isDryRun = false)
{
    private readonly Catalogue catalogue = workspace.Catalogue;
    private readonly FileStore store = workspace.Store;

    /// <param name="verifiesAll">Whether every recording is checked against its hash, and not a sample.</param>
    public Freed Run(DateTimeOffset now, bool verifiesAll = false)
    {
        catalogue.CheckIntegrity();
        // A run that did not finish goes on from its checkpoints, its fold models and the results that it had not recorded.
        var isUnfinished = catalogue.Nights.Latest(1) is [{ Ended: null } or { Error: not null } or { OutOfTime: true }];
        var abandoned = isUnfinished ? now.UtcDateTime - StoreSweep.Grace : DateTime.MaxValue;
        var files = store.List();
        // The decoded copy of a damaged recording may be the only whole one.
        var copies = workspace.Decoded.Files();
        var damaged = copies.Select(copy => copy.Key).Where(hash => catalogue.Recordings.AddressOf(hash) is not null)
            .Where(hash => !(store.IsBucket && !verifiesAll ? store.Contains(hash) : store.IsIntact(hash))).ToHashSet();
        var unused = catalogue.Recordings.Unused().ToHashSet();

        var decoded = Delete(copies.SelectMany(copy => copy.Where(file => !damaged.Contains(copy.Key) || IsPart(file.Name))));
        var intermediate = Delete(store.UnfinishedWrites()
                .Concat(store.UnfinishedDownloads(DateTime.MaxValue)
                    .Where(file => IsPart(file.Name) || file.LastWriteTimeUtc < abandoned)))
            + Discard(StoreSweep.Stale(workspace, files, abandoned, keepsInputs: isUnfinished)
                .Union(files.Where(file => IsPart(file.Key) || unused.Contains(file.Key))));
        var (archive, superseded) = (new RoundArchive(catalogue), new SupersededRounds(catalogue));
        var (segments, isFreed) = (archive.Bytes() + superseded.Bytes(), isDryRun);
        var orphans = Orphans(files, abandoned, withArchived: true);
        var ofArchive = Orphans(files, DateTime.MaxValue, withArchived: false)
            .Except(Orphans(files, DateTime.MaxValue, withArchived: true));
        var models = Discard(orphans);
        if (!isDryRun)
        {
            isFreed = UnlessDiskIsFull(() =>
            {
                archive.Clear();
                superseded.Free();
            });
            UnlessDiskIsFull(() => damaged.ToList().ForEach(hash => StoreCheck.NoteDamage(catalogue, hash)));
            UnlessDiskIsFull(() => StoreCheck.Run(catalogue, store, StoreShards.Everywhere, verifiesAll ? long.MaxValue : null));
            if (isFreed && segments > 0)
            {
                catalogue.Shrink();
            }
        }

        // The models of archived rounds go only once those rounds have.
        models += Discard(isFreed ? ofArchive : []);
        return new Freed(decoded, Delete(store.Copies()), intermediate, isFreed ? segments : 0, models);
    }

    private static bool IsPart(string name) => Path.GetExtension(name) is ".part" or ".version";

    private static bool UnlessDiskIsFull(Action change)
    {
        try
        {
            change();
            return true;
        }
        catch (Exception error) when (FullDisk.Caused(error))
        {
            return false;
        }
    }

    /// <summary>
    /// The models of no round or pass. A run stores those that the settings name again. A catalogue with no round at all proves
    /// nothing of the store's models.
    /// </summary>
    private List<StoredFile> Orphans(IReadOnlyList<StoredFile> files, DateTime before, bool withArchived)
    {
        var used = catalogue.Rounds.ModelKeys(withArchived)
            .SelectMany(keys => new RoundModels(keys.Model, keys.FoldModels).FoldModelKeys().Append(keys.Model)).ToHashSet();
        return [.. files.Where(file => Path.GetExtension(file.Key) == ".onnx" && used.Count > 0 && !used.Contains(file.Key)
            && file.Written < before)];
    }

    private long Delete(IEnumerable<FileInfo> files) => files.ToList().Sum(file =>
    {
        var bytes = file.Length;
        (isDryRun ? null : file)?.Delete();
        return bytes;
    });

    private long Discard(IEnumerable<StoredFile> files) => files.Sum(file =>
    {
        (isDryRun ? null : store)?.Discard(file.Key);
        return file.Bytes;
    });
}
