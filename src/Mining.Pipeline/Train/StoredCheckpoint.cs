using Mining.Corpus.Storage;

namespace Mining.Pipeline.Train;

/// <summary>A training's checkpoint, which another machine may have begun and yet another may go on from.</summary>
internal sealed class StoredCheckpoint
{
    private readonly FileStore store;
    private DateTime published;

    public StoredCheckpoint(FileStore store, string key)
    {
        (this.store, Key, Path) = (store, key, store.PathOfLatest(key));
        published = File.GetLastWriteTimeUtc(Path);
    }

    public string Key { get; }

    public string Path { get; }

    public void PublishIfSaved()
    {
        if (File.GetLastWriteTimeUtc(Path) is var saved && saved != published)
        {
            store.Publish(Key);
            published = saved;
        }
    }
}
