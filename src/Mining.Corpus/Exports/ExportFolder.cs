using System.IO.Compression;
using System.Runtime.ExceptionServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using Mining.Corpus.Storage;

namespace Mining.Corpus.Exports;

/// <summary>
/// The folder of an export. Files are written aside, and appear once all are there. A list of the files tells the next export
/// which ones it may replace: it touches no other, nor one whose content stays the same.
/// </summary>
public sealed class ExportFolder : IDisposable
{
    private const string ListName = ".mining-export";

    private readonly string folder;
    private readonly string staging;
    private readonly IDisposable exclusive;
    private readonly HashSet<string> earlier;
    private readonly ExportState? earlierState;
    private readonly DateTime earlierStateWritten;
    private readonly ExportState state = new();
    private readonly List<string> files = [];
    private readonly HashSet<string> unchanged = [];
    private readonly List<(string Name, StreamWriter Writer)> indexes = [];

    public ExportFolder(string folder)
    {
        this.folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        RefuseFilesAsFolders(this.folder);

        // A folder that exists may be a disk of its own, or stand where nothing else may be written.
        staging = Directory.Exists(this.folder)
            ? FullPath($"{ListName}.partial")
            : Path.Combine(Path.GetDirectoryName(this.folder)!, $".{Path.GetFileName(this.folder)}{ListName}.partial");
        exclusive = FileLock.TryTake(WithFolder(Path.Combine(staging, "lock")))
            ?? throw new IOException($"Another export is writing to {this.folder}. Wait for it, or name another folder.");
        if (Directory.Exists(Staged("")))
        {
            Directory.Delete(Staged(""), recursive: true);
        }

        earlier = Holds(this.folder) ? [.. File.ReadLines(FullPath(ListName)).Where(IsInside)] : [];
        earlierState = Holds(this.folder) ? ExportState.Read(FullPath(ExportState.FileName)) : null;
        earlierStateWritten = File.GetLastWriteTimeUtc(FullPath(ExportState.FileName));
    }

    /// <summary>Known once it is published. Null if the folder held no export, or one with no state.</summary>
    internal ExportChanges? Changes =>
        earlierState is null ? null : state.Since(earlierState, files.Count - unchanged.Count, unchanged.Count);

    /// <summary>Whether an export has been written to a folder.</summary>
    public static bool Holds(string folder) => File.Exists(Path.Combine(folder, ListName));

    /// <summary>How many segments the export in a folder has. It is 0 where there is none, or its card cannot be read.</summary>
    public static int SegmentsIn(string folder)
    {
        try
        {
            var card = Holds(folder) ? JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "export.json"))) : null;
            return (int?)card?["segments"] ?? 0;
        }
        catch (Exception error) when (error is IOException or JsonException or InvalidOperationException or FormatException)
        {
            return 0;
        }
    }

    /// <summary>A file that the caller closes.</summary>
    public Stream Create(string name)
    {
        RefuseClash(name);
        files.Add(name);
        return new FileStream(WithFolder(Staged(name)), FileMode.CreateNew);
    }

    /// <summary>
    /// A file of text that stays open to the end. Those created first appear last. A name in .gz is compressed.
    /// </summary>
    public TextWriter CreateIndex(string name)
    {
        var file = Create(name);
        var stream = name.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(file, CompressionLevel.Optimal) : file;
        indexes.Add((name, new StreamWriter(stream) { NewLine = "\n" }));
        return indexes[^1].Writer;
    }

    public void WriteLines(string name, IEnumerable<string> lines)
    {
        using var writer = new StreamWriter(Create(name)) { NewLine = "\n" };
        foreach (var line in lines)
        {
            writer.WriteLine(line);
        }
    }

    /// <summary>Makes the export appear. A new folder does so in one step.</summary>
    /// <param name="keepOthers">Whether an earlier export's files of other names stay, as the new ones may refer to them.</param>
    public void Publish(bool keepOthers = false)
    {
        indexes.ForEach(index => index.Writer.Dispose());
        var lastToCome = indexes.Select(index => index.Name).ToList();
        List<string> inOrder = [.. lastToCome, .. files.Except(lastToCome)];
        if (state.Segments.Count > 0 || (earlierState is not null && !keepOthers))
        {
            state.Write(WithFolder(Staged(ExportState.FileName)));
        }

        if (Directory.Exists(folder))
        {
            Replace(inOrder, keepOthers ? [.. earlier.Except(files)] : []);
        }
        else
        {
            File.WriteAllLines(WithFolder(Staged(ListName)), inOrder);
            Directory.Move(Staged(""), folder);
        }
    }

    public void Dispose()
    {
        foreach (var (_, writer) in indexes)
        {
            try
            {
                writer.Dispose();
            }
            catch (IOException)
            {
                // Only an export that has failed has open files. On a full disk they must still be removed.
            }
        }

        exclusive.Dispose();
        Directory.Delete(staging, recursive: true);
    }

    /// <summary>Takes over the earlier export's file, if it has this key and has not been touched since.</summary>
    internal KeyedFile? Keep(string name, string key)
    {
        if (earlierState?.Files.GetValueOrDefault(name) is not { } known || known.Key != key || !earlier.Contains(name)
            || new FileInfo(FullPath(name)) is not { Exists: true } file || file.Length != known.Bytes
            || file.LastWriteTimeUtc > earlierStateWritten)
        {
            return null;
        }

        files.Add(name);
        unchanged.Add(name);
        return state.Files[name] = known;
    }

    /// <summary>Writes a file that the next export may <see cref="Keep"/>.</summary>
    /// <param name="write">Tells how many samples it wrote.</param>
    internal KeyedFile Write(string name, string key, Func<Stream, long> write)
    {
        long samples;
        using (var file = Create(name))
        {
            samples = write(file);
        }

        return state.Files[name] = new KeyedFile(key, new FileInfo(Staged(name)).Length, samples);
    }

    /// <summary>The same for several files, whose bytes are made and written on all cores.</summary>
    internal List<KeyedFile> Write(IReadOnlyList<(string Name, string Key, long Samples, Func<byte[]> Encode)> batch)
    {
        var written = new KeyedFile[batch.Count];
        foreach (var (name, _, _, _) in batch)
        {
            RefuseClash(name);
            files.Add(name);
        }

        try
        {
            Parallel.For(0, batch.Count, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, at =>
            {
                var ((name, key, samples, _), bytes) = (batch[at], batch[at].Encode());
                using var file = new FileStream(WithFolder(Staged(name)), FileMode.CreateNew);
                file.Write(bytes);
                written[at] = new KeyedFile(key, bytes.Length, samples);
            });
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        return [.. batch.Zip(written, (each, file) => state.Files[each.Name] = file)];
    }

    /// <summary>Records that the export holds a segment, for <see cref="Changes"/>.</summary>
    internal void Note(string id, string content) => state.Segments[id] = FileStore.KeyOfInputs(content)[..8];

    internal string FullPath(string name) => Path.GetFullPath(Path.Combine(folder, name));

    private static string WithFolder(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    private static CorpusException InTheWay(string path) =>
        new($"{path} is in the way, and no export wrote it. Move it, or name another folder with --out.");

    private static void RefuseFilesAsFolders(string? path)
    {
        for (; path is not null && !Directory.Exists(path); path = Path.GetDirectoryName(path))
        {
            if (Path.Exists(path))
            {
                throw InTheWay(path);
            }
        }
    }

    /// <summary>The indexes are the first to go and the last to come, so no reader takes a mix of two exports for one.</summary>
    private void Replace(List<string> inOrder, List<string> kept)
    {
        inOrder.ForEach(RefuseClash);
        unchanged.UnionWith(inOrder.Where(name => FileComparison.AreEqual(Staged(name), FullPath(name))));
        var (stagedState, statePath) = (Staged(ExportState.FileName), FullPath(ExportState.FileName));
        if (earlier.SetEquals(unchanged) && unchanged.Count == inOrder.Count && FileComparison.AreEqual(stagedState, statePath)
            && !state.Files.Keys.Any(name => File.Exists(Staged(name))))
        {
            return;
        }

        unchanged.ExceptWith(indexes.Select(index => index.Name));
        WriteList(earlier.Union(inOrder));
        foreach (var path in earlier.Except(kept).Except(unchanged).Select(FullPath).Prepend(statePath).Where(File.Exists))
        {
            File.Delete(path);
        }

        foreach (var name in Enumerable.Reverse(inOrder).Except(unchanged))
        {
            File.Move(Staged(name), WithFolder(FullPath(name)));
        }

        if (File.Exists(stagedState))
        {
            File.Move(stagedState, statePath);
        }

        WriteList(inOrder.Concat(kept));
        foreach (var left in earlier.Select(name => Path.GetDirectoryName(FullPath(name))!).Distinct())
        {
            for (var path = new DirectoryInfo(left); path is { Exists: true, LinkTarget: null }; path = path.Parent)
            {
                if (path.EnumerateFileSystemInfos().Any())
                {
                    break;
                }

                path.Delete();
            }
        }
    }

    private void RefuseClash(string name)
    {
        var path = FullPath(name);
        if (earlier.Contains(name) ? Directory.Exists(path) : Path.Exists(path))
        {
            throw InTheWay(path);
        }

        RefuseFilesAsFolders(Path.GetDirectoryName(path));
    }

    private void WriteList(IEnumerable<string> names)
    {
        File.WriteAllLines(WithFolder(Staged(ListName)), names);
        File.Move(Staged(ListName), FullPath(ListName), overwrite: true);
    }

    private bool IsInside(string name) =>
        FullPath(name).StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    private string Staged(string name) => Path.Combine(staging, "files", name);
}
