using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Mining.Corpus.Storage;

/// <summary>A key of the file store, and when its file was written, in UTC.</summary>
public sealed record StoredFile(string Key, DateTime Written)
{
    public long Bytes { get; init; }
}

/// <summary>
/// Files by key, in a folder, or in S3 with copies in a folder. A file is written under another name and then renamed, so it
/// is there whole or not at all.
/// </summary>
public sealed partial class FileStore : IDisposable
{
    private const string Drafts = "drafts";
    private const string Downloads = "downloads";

    private readonly string folder;
    private readonly Bucket? bucket;
    private readonly BucketCache? cache;
    private bool folderWasThere;

    internal FileStore(string folder, Bucket? bucket = null)
    {
        (this.folder, this.bucket) = (folder, bucket);
        cache = bucket is null ? null : new BucketCache(() => LocalFiles());
    }

    /// <summary>Where the files are, for messages.</summary>
    public string Location => bucket?.Address.ToString() ?? folder;

    public bool IsBucket => bucket is not null;

    /// <param name="location">A folder, or a <see cref="BucketAddress"/>.</param>
    /// <param name="cacheFolder">Where the local copies of a bucket's files go.</param>
    public static FileStore Open(string location, string cacheFolder) => BucketAddress.Is(location)
        ? new(Path.GetFullPath(cacheFolder), new Bucket(BucketAddress.Parse(location), Environment.GetEnvironmentVariable))
        : new(Path.GetFullPath(location));

    /// <summary>The key of a file by its content: the SHA-256 of its bytes.</summary>
    public static string KeyOfFile(string path)
    {
        using var file = File.OpenRead(path);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var block = new byte[1 << 16];
        for (int read; (read = file.Read(block)) > 0; Liveness.Beat())
        {
            hash.AppendData(block, 0, read);
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    /// <summary>The key of a result by the inputs that it is made from.</summary>
    public static string KeyOfInputs(params IEnumerable<string> inputs) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', inputs))));

    /// <summary>
    /// The local path of a key's file, which is fetched first if only the bucket has it. A key is a hash, with a suffix such
    /// as <c>.onnx</c> if it helps.
    /// </summary>
    public string PathOf(string key)
    {
        var path = LocalPath(key);
        if (bucket is not null && File.Exists(path))
        {
            BucketCache.MarkUsed(path);
            return path;
        }

        return PathOfLatest(key);
    }

    /// <summary>Like <see cref="PathOf"/>, for a file that another machine may have rewritten, such as a checkpoint.</summary>
    public string PathOfLatest(string key)
    {
        if (bucket is not null)
        {
            using var draft = NewDraft();
            if (bucket.Download(NameOf(key), draft.Path))
            {
                MoveIn(draft.Path, key);
            }
        }

        return LocalPath(key);
    }

    /// <summary>Lets other machines see a file that was rewritten at its local path.</summary>
    public void Publish(string key) => bucket?.Upload(NameOf(key), LocalPath(key));

    public bool Contains(string key) => bucket?.Contains(NameOf(key)) ?? File.Exists(LocalPath(key));

    /// <summary>Every file whose key is a hash. Whatever else lies in the folder or bucket is not the store's.</summary>
    /// <param name="shard">The first two digits of the keys to list, or nothing for all.</param>
    public IReadOnlyList<StoredFile> List(string shard = "") => bucket is null
        ? [.. LocalFiles(shard).Select(file => new StoredFile(file.Name, file.LastWriteTimeUtc) { Bytes = file.Length })]
        : [.. bucket.List(shard).Where(file => StoredName().IsMatch(file.Key))
            .Select(file => file with { Key = file.Key[3..] })];

    /// <summary>Says that the store has had files, so that a missing folder is a lost disk and no new store.</summary>
    public void ExpectFiles() => folderWasThere = true;

    /// <exception cref="StoreException">Its folder has gone.</exception>
    public void RequireFolder() => Root();

    /// <summary>A place to write a file before it has a key.</summary>
    public PendingFile NewDraft() => new(this, Path.Combine(Created(Drafts), Guid.NewGuid().ToString("N")));

    /// <summary>A draft that has the same path in every run, so that what lies beside it can be resumed after a kill.</summary>
    public PendingFile DraftOfDownload(string address) => new(this, Path.Combine(Created(Downloads), KeyOfInputs(address)));

    public void Write(string key, Action<Stream> write)
    {
        using var draft = NewDraft();
        using (var file = File.Create(draft.Path))
        {
            write(file);
        }

        // A kill between these steps leaves a file unchecked, and never one with the hash of another.
        DiscardHash(key);
        draft.Keep(key);
        if (StoreIntegrity.HasHashBeside(key))
        {
            this.WriteHash(key);
        }
    }

    public void Discard(string key)
    {
        DiscardHash(key);
        bucket?.Delete(NameOf(key));
        if (LocalPath(key) is var path && File.Exists(path))
        {
            File.Delete(path);
        }
    }

    /// <summary>The local copies of a bucket's files.</summary>
    public IReadOnlyList<FileInfo> Copies() => bucket is null ? [] : [.. LocalFiles()];

    /// <summary>What a killed process left.</summary>
    public IReadOnlyList<FileInfo> UnfinishedWrites() => FilesIn(Drafts, DateTime.MaxValue);

    /// <summary>The unfinished downloads that have not grown since a time, in UTC.</summary>
    public IReadOnlyList<FileInfo> UnfinishedDownloads(DateTime before) => FilesIn(Downloads, before);

    /// <summary>Call it only while nothing else writes to the store.</summary>
    public void DiscardDrafts() => FilesIn(Drafts, DateTime.MaxValue).ForEach(file => file.Delete());

    public void DiscardDownloads(DateTime before) => FilesIn(Downloads, before).ForEach(file => file.Delete());

    public void Dispose() => bucket?.Dispose();

    internal void Keep(string draft, string key)
    {
        bucket?.Upload(NameOf(key), draft);
        MoveIn(draft, key);
    }

    private static string NameOf(string key) =>
        key.Length >= 2 && char.IsAsciiLetterOrDigit(key[0]) && key.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-')
            ? $"{key[..2]}/{key}"
            : throw new ArgumentException($"'{key}' is not a key of the file store.", nameof(key));

    [GeneratedRegex(@"^([0-9a-f]{2})/\1[0-9a-f]{62}(\.[0-9a-z.]+)?$")]
    private static partial Regex StoredName();

    [GeneratedRegex("^[0-9a-f]{32}")]
    private static partial Regex DraftName();

    /// <summary>A folder that has gone is not made anew, which would hide a lost disk and scatter the files.</summary>
    private string Root()
    {
        var isThere = Directory.Exists(folder);
        if (bucket is null && folderWasThere && !isThere)
        {
            throw new StoreException($"The store {folder} has gone. Mount or restore it, and run again. Finished work is kept.")
            {
                IsTransient = true,
            };
        }

        folderWasThere |= isThere;
        return folder;
    }

    private string LocalPath(string key) => Path.GetFullPath(NameOf(key), Root());

    private DirectoryInfo Subfolder(string name) => new(Path.Combine(Root(), name));

    private string Created(string subfolder) => Directory.CreateDirectory(Subfolder(subfolder).FullName).FullName;

    private IEnumerable<FileInfo> LocalFiles(string digits = "") => Directory.Exists(Root())
        ? new DirectoryInfo(folder).EnumerateDirectories(digits.PadRight(2, '?'))
            .SelectMany(shard => shard.EnumerateFiles().Where(file => StoredName().IsMatch($"{shard.Name}/{file.Name}")))
        : [];

    private void MoveIn(string draft, string key)
    {
        long length;

        // The bytes reach the disk before the name does, or a power cut could leave an empty file under the key.
        using (var file = new FileStream(draft, FileMode.Open, FileAccess.Write))
        {
            file.Flush(flushToDisk: true);
            length = file.Length;
        }

        var target = new FileInfo(LocalPath(key));
        target.Directory!.Create();
        File.Move(draft, target.FullName, overwrite: true);
        cache?.Added(length);
    }

    private void DiscardHash(string key)
    {
        if (StoreIntegrity.HasHashBeside(key))
        {
            Discard(key + StoreIntegrity.HashEnding);
        }
    }

    private List<FileInfo> FilesIn(string subfolder, DateTime before) => Subfolder(subfolder) is { Exists: true } found
        ? [.. found.GetFiles().Where(file => DraftName().IsMatch(file.Name) && file.LastWriteTimeUtc < before)]
        : [];
}
