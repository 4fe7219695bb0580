namespace Mining.Corpus.Storage;

/// <summary>Keeps the local copies of a bucket's files within a size, by dropping those that were used longest ago.</summary>
internal sealed class BucketCache(Func<IEnumerable<FileInfo>> copies, long mostBytes = 20L << 30)
{
    /// <summary>A step may still be reading a file whose path it was given this recently.</summary>
    private static readonly TimeSpan InUse = TimeSpan.FromHours(2);

    private readonly Lock gate = new();
    private long bytesUntilTrim;

    public static void MarkUsed(string path) => File.SetLastWriteTimeUtc(path, DateTime.UtcNow);

    public void Added(long bytes)
    {
        lock (gate)
        {
            if ((bytesUntilTrim -= bytes) > 0)
            {
                return;
            }

            bytesUntilTrim = mostBytes / 20;
            var room = mostBytes;
            foreach (var file in copies().OrderByDescending(file => file.LastWriteTimeUtc))
            {
                if ((room -= file.Length) < 0 && DateTime.UtcNow - file.LastWriteTimeUtc > InUse)
                {
                    file.Delete();
                }
            }
        }
    }
}
