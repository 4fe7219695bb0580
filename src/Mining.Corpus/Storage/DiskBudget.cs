namespace Mining.Corpus.Storage;

/// <summary>
/// A folder of files that can be made again, within a size. When it is full, a new file takes only the room of idle ones: every
/// round reads all files in one order, so dropping the least recently used would drop each just before its turn.
/// </summary>
public sealed class DiskBudget(string folder, long mostBytes)
{
    private const long LeastFreeBytes = 2L << 30;
    private static readonly TimeSpan Idle = TimeSpan.FromDays(2);

    // Other processes may be filling the folder too.
    private static readonly TimeSpan CountHolds = TimeSpan.FromSeconds(20);

    private readonly Lock gate = new();
    private Queue<FileInfo> oldestFirst = [];
    private DateTime counted;
    private long room;

    /// <summary>A file's path, or null if it is not there. It then stays for at least two days.</summary>
    public string? Use(string name)
    {
        var path = Path.Combine(folder, name);
        return File.Exists(path) && Succeeds(() => File.SetLastWriteTimeUtc(path, DateTime.UtcNow)) ? path : null;
    }

    public Entry Begin(string name) => new(this, Path.Combine(folder, name));

    public void Discard(string name) => Succeeds(() => File.Delete(Path.Combine(folder, name)));

    /// <summary>Those that are named after a hash. Whatever else lies there is not ours.</summary>
    public IReadOnlyList<FileInfo> Files() => Directory.Exists(folder)
        ? [.. new DirectoryInfo(folder).EnumerateFiles().Where(file => StoreIntegrity.IsRecording(file.Name.Split('.')[0]))]
        : [];

    /// <summary>A copy that cannot be written is no reason to stop.</summary>
    private static bool Succeeds(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private void Take(long bytes)
    {
        lock (gate)
        {
            if (DateTime.UtcNow - counted > CountHolds && mostBytes > 0)
            {
                (counted, oldestFirst) = (DateTime.UtcNow, new(Files().OrderBy(file => file.LastWriteTimeUtc)));
                var roomOnDisk = new DriveInfo(Directory.CreateDirectory(folder).FullName).AvailableFreeSpace - LeastFreeBytes;
                room = Math.Min(mostBytes - oldestFirst.Sum(file => file.Length), roomOnDisk);
            }

            while (room < bytes && oldestFirst.TryDequeue(out var file))
            {
                if (DateTime.UtcNow - File.GetLastWriteTimeUtc(file.FullName) > Idle)
                {
                    room += file.Length;
                    file.Delete();
                }
            }

            room -= bytes <= room ? bytes : throw new IOException("There is no room for a copy.");
        }
    }

    private void GiveBack(long bytes)
    {
        lock (gate)
        {
            room += bytes;
        }
    }

    /// <summary>A file on its way into the folder. It is dropped when room runs out, or unless it is kept.</summary>
    public sealed class Entry : IDisposable
    {
        private readonly DiskBudget budget;
        private readonly string path;
        private readonly string draft;
        private FileStream? file;
        private long taken;
        private bool hasEnded;

        internal Entry(DiskBudget budget, string path) =>
            (this.budget, this.path, draft) = (budget, path, $"{path}.{Guid.NewGuid():N}.part");

        public void Append(ReadOnlySpan<byte> bytes)
        {
            try
            {
                if (!hasEnded)
                {
                    budget.Take(bytes.Length);
                    taken += bytes.Length;
                    (file ??= new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, 0)).Write(bytes);
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                Dispose();
            }
        }

        /// <summary>Overwrites its first bytes, and gives it its name once it is on the disk.</summary>
        /// <returns>False if it had to be dropped.</returns>
        public bool Keep(byte[] header) => !hasEnded && (hasEnded = Succeeds(() =>
        {
            file!.Position = 0;
            file.Write(header);
            file.Flush(flushToDisk: true);
            file.Dispose();
            File.Move(draft, path, overwrite: true);
        }));

        public void Dispose()
        {
            file?.Dispose();
            if (!hasEnded)
            {
                hasEnded = true;
                Succeeds(() => File.Delete(draft));
                budget.GiveBack(taken);
            }
        }
    }
}
