namespace Mining.Corpus.Storage;

/// <summary>A file on its way into the store. It is deleted unless it is kept.</summary>
public sealed class PendingFile : IDisposable
{
    private readonly FileStore store;

    internal PendingFile(FileStore store, string path) => (this.store, Path) = (store, path);

    public string Path { get; }

    /// <summary>Gives the file its key, in place of any earlier file of that key.</summary>
    public void Keep(string key) => store.Keep(Path, key);

    public void Dispose()
    {
        if (File.Exists(Path))
        {
            File.Delete(Path);
        }
    }
}
