using System.Text.RegularExpressions;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Workspaces;
using Mining.Text;

namespace Mining.Pipeline.Maintenance;

/// <param name="Copied">The stored files that this call copied. An earlier one may have copied the others.</param>
/// <param name="Damaged">The keys of the files that are damaged in the store, and that the backup lacks.</param>
public sealed record BackupResult(int Files, int Copied, long CopiedBytes, IReadOnlyList<string> Damaged);

/// <summary>
/// Copies a workspace into a folder that is itself a workspace, also during a run. The catalogue is copied first, as of one
/// moment, and a run only adds to the files that it refers to. It appears last, so a stopped backup leaves the one before whole.
/// </summary>
public static partial class Backup
{
    /// <summary>Backups share this lock, and a command that deletes stored files takes it alone.</summary>
    public const string LockName = "backup.lock";

    private const string MarkerName = ".mining-backup";
    private const string Format = "mining backup 1";

    public static BackupResult Write(Workspace workspace, string folder, IRunProgress progress, CancellationToken cancellation)
    {
        folder = Path.GetFullPath(folder);
        using var reading = FileLock.TryShare(Path.Combine(workspace.Folder, LockName))
            ?? throw new IOException($"{workspace.Folder} is busy: 'mining gc' or 'mining forget' is working in it.");
        using var writing = Claim(folder, workspace);
        var snapshot = Path.Combine(folder, $"{Workspace.CatalogueName}.part");
        File.Delete(snapshot);
        workspace.Catalogue.CopyTo(snapshot);
        using var copy = FileStore.Open(Path.Combine(folder, "store"), folder);
        copy.DiscardDrafts();
        var result = CopyFiles(workspace, copy, progress, cancellation);
        CopySettings(workspace, folder);
        using (var file = File.OpenWrite(snapshot))
        {
            file.Flush(flushToDisk: true);
        }

        var catalogue = Path.Combine(folder, Workspace.CatalogueName);
        Array.ForEach([$"{catalogue}-wal", $"{catalogue}-shm"], File.Delete);
        File.Move(snapshot, catalogue, overwrite: true);
        var forgetting = new Forgetting(workspace.Catalogue);
        copy.List().Where(file => forgetting.Covers(file.Key)).ToList().ForEach(file => copy.Discard(file.Key));
        return result;
    }

    /// <summary>Only an empty folder, or an earlier backup of this workspace in which no run has worked, is written to.</summary>
    private static IDisposable Claim(string folder, Workspace workspace)
    {
        var (marker, text) = (Path.Combine(folder, MarkerName), $"{Format}\n{workspace.Folder}\n");
        var isOurs = File.Exists(marker) && File.ReadAllText(marker) == text && !Directory.Exists(Path.Combine(folder, "logs"));
        if (File.Exists(folder) || (!isOurs && Directory.Exists(folder)
            && Directory.EnumerateFileSystemEntries(folder).Any(entry => Path.GetFileName(entry) != "lost+found")))
        {
            throw new InputException(
                $"{folder} is not empty, and is no unused backup of {workspace.Folder}. Nothing was changed. Name a new folder.");
        }

        Directory.CreateDirectory(folder);
        File.WriteAllText(marker, text);
        return FileLock.TryTake(Path.Combine(folder, "run.lock"))
            ?? throw new IOException($"{folder} is busy: another backup is writing to it.");
    }

    private static BackupResult CopyFiles(
        Workspace workspace, FileStore copy, IRunProgress progress, CancellationToken cancellation)
    {
        var store = workspace.Store;
        var files = store.List().Where(file => Path.GetExtension(file.Key) is "" or ".onnx" or ".pronunciation").ToList();
        var there = copy.List().ToDictionary(file => file.Key, file => file.Bytes);
        var due = files.FindAll(file => there.GetValueOrDefault(file.Key, -1) != file.Bytes);
        var damaged = workspace.Catalogue.Recordings.HashesAfter("").Except(files.Select(file => file.Key))
            .Where(hash => !store.Contains(hash)).ToList();
        foreach (var (done, file) in due.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                using var original = File.OpenRead(store.PathOfIntact(file.Key));
                copy.Write(file.Key, original.CopyTo);
            }
            catch (DamagedFileException)
            {
                damaged.Add(file.Key);
            }

            progress.Report("Copying stored files", done + 1, due.Count);
        }

        due.RemoveAll(file => damaged.Contains(file.Key));
        return new BackupResult(
            files.Count, due.Count, due.Sum(file => file.Bytes), [.. damaged.Where(key => !copy.IsIntact(key))]);
    }

    /// <summary>The copy must use its own store, or <c>mining gc</c> in it would delete the original's newer models.</summary>
    private static void CopySettings(Workspace workspace, string folder)
    {
        var settings = workspace.Settings;
        var named = settings.LanguageModels.Concat(
            [settings.Profile, settings.SpeakerModel, settings.LanguageIdentifier, settings.Model]);
        var beside = new[] { workspace.Folder, Path.GetDirectoryName(settings.Profile) }.OfType<string>()
            .Where(Directory.Exists).SelectMany(Directory.EnumerateFiles)
            .Where(path => !OwnFile().IsMatch(Path.GetFileName(path)));
        foreach (var path in named.OfType<string>().Where(Path.IsPathRooted).Where(File.Exists).Union(beside))
        {
            if (Path.GetRelativePath(workspace.Folder, path) is var name && !name.StartsWith("..", StringComparison.Ordinal)
                && !Path.IsPathRooted(name))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(folder, name))!);
                File.Copy(path, Path.Combine(folder, name), overwrite: true);
            }
        }

        var target = Path.Combine(folder, Workspace.SettingsName);
        var text = TextFile.Read(Path.Combine(workspace.Folder, Workspace.SettingsName));
        File.WriteAllText(target, settings.Store is null ? text : StoreKey().Replace(text, "${key}./store"));
        if (SettingsReader.Read(target).Store is { } other && other != Path.Combine(folder, "store"))
        {
            File.Move(target, $"{target}.original", overwrite: true);
        }
    }

    [GeneratedRegex(@"^(catalogue\.db|temporal\.|mining\.yaml$|\.mining-|disk-was-full$)|\.lock$")]
    private static partial Regex OwnFile();

    [GeneratedRegex(@"^(?<key>[ ]*store[ ]*:[ ]+)[^\r\n]+", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex StoreKey();
}
