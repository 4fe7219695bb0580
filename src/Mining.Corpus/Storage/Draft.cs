namespace Mining.Corpus.Storage;

/// <summary>A file on its way into the store. It is deleted unless it is kept.</summary>
public sealed class Draft : IDisposable
{
    private readonly FileStore store;

    internal Draft(FileStore store, string path) => (this.store, Path) = (store, path);

    public string Path { get; }

    /// <summary>Gives the file its key, in place of any earlier file of that key.</summary>
    public void Keep(string key)
    {
        // The bytes reach the disk before the name does, or a power cut could leave an empty file under the key.
        using (var file = new FileStream(Path, FileMode.Open, FileAccess.Write))
        {
            file.Flush(flushToDisk: true);
        }

        var target = new FileInfo(store.PathOf(key));
        target.Directory!.Create();
        File.Move(Path, target.FullName, overwrite: true);
    }

    public void Dispose() => File.Delete(Path);
}
