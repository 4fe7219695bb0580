using Mining.Corpus.Storage;

namespace Mining.Corpus.Exports;

/// <summary>
/// The folder of an export. Files are written aside and moved in once all are there, the manifest last. A list of the files
/// tells the next export which ones it may replace: it touches no other.
/// </summary>
public sealed class ExportFolder : IDisposable
{
    private const string ListName = ".mining-export";

    private readonly string folder;
    private readonly string manifest;
    private readonly HashSet<string> files;
    private readonly HashSet<string> earlier;
    private readonly bool created;
    private readonly IDisposable exclusive;

    /// <summary>Claims the names of the files, so that a clash is refused before any work.</summary>
    internal ExportFolder(string folder, string manifest, IEnumerable<string> others)
    {
        (this.folder, this.manifest) = (Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)), manifest);
        files = [manifest, .. others];
        earlier = Holds(this.folder) ? [.. File.ReadLines(Final(ListName)).Where(IsInside)] : [];
        RefuseClashes();
        created = !Directory.Exists(this.folder);
        Directory.CreateDirectory(Staging);
        exclusive = FileLock.TryTake(Path.Combine(Staging, "lock"))
            ?? throw new IOException($"Another export is writing to {this.folder}. Wait for it, or name another folder.");
    }

    private string Staging => Final(ListName + ".partial");

    /// <summary>Whether an export has been written to a folder.</summary>
    public static bool Holds(string folder) => File.Exists(Path.Combine(folder, ListName));

    public void Dispose()
    {
        exclusive.Dispose();
        Directory.Delete(Staging, recursive: true);
        if (created && !Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
        }
    }

    internal Stream Create(string name) => File.Create(WithFolder(Path.Combine(Staging, name)));

    /// <summary>Moves the files in. While they change there is no manifest, so no reader sees a mix of two exports.</summary>
    internal void Publish()
    {
        RefuseClashes();
        WriteList(earlier.Union(files));
        File.Delete(Final(manifest));
        foreach (var name in earlier.Except(files).Where(name => File.Exists(Final(name))))
        {
            File.Delete(Final(name));
        }

        foreach (var name in files.OrderBy(name => name == manifest))
        {
            File.Move(Path.Combine(Staging, name), WithFolder(Final(name)), overwrite: true);
        }

        WriteList(files);
    }

    private static string WithFolder(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    private void RefuseClashes()
    {
        var folders = files.Select(name => Path.GetDirectoryName(Final(name))!).Append(folder).Distinct();
        var clash = files.Except(earlier).Select(Final).FirstOrDefault(Path.Exists) ?? folders.FirstOrDefault(File.Exists);
        if (clash is not null)
        {
            throw new CorpusException(
                $"{clash} is in the way, and no export wrote it. Move it, or name another folder with --out.");
        }
    }

    private void WriteList(IEnumerable<string> names)
    {
        var draft = Path.Combine(Staging, ListName);
        File.WriteAllLines(draft, names.Order(StringComparer.Ordinal));
        File.Move(draft, Final(ListName), overwrite: true);
    }

    private bool IsInside(string name) =>
        Path.GetFullPath(Final(name)).StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    private string Final(string name) => Path.Combine(folder, name);
}
