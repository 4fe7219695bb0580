using System.Text;

namespace Mining.Corpus.Storage;

/// <summary>
/// Checks stored files against their SHA-256. A recording's key is its hash. Any other file has its hash in a file beside it,
/// unless it is JSON, whose reader finds damage, or an earlier release wrote it.
/// </summary>
public static class StoreIntegrity
{
    internal const string HashEnding = ".sha256";

    /// <summary>The local path of a file that has been checked.</summary>
    /// <exception cref="DamagedFileException">It is missing or damaged.</exception>
    public static string PathOfIntact(this FileStore store, string key)
    {
        var expected = IsRecording(key) ? key
            : store.HasHash(key) ? File.ReadAllText(store.PathOfLatest(key + HashEnding))
            : "";
        bool IsRight(string path) => File.Exists(path) && (!IsRecording(expected) || FileStore.KeyOfFile(path) == expected);
        // Only the local copy of a bucket's file may be at fault.
        return store.PathOf(key) is var path && (IsRight(path) || (store.IsBucket && IsRight(store.PathOfLatest(key))))
            ? path
            : throw new DamagedFileException(key, store.Location);
    }

    public static bool IsIntact(this FileStore store, string key)
    {
        try
        {
            return store.Contains(key) && store.PathOfIntact(key).Length > 0;
        }
        catch (DamagedFileException)
        {
            return false;
        }
    }

    /// <summary>The local path of a file that a step can make again. A damaged one is removed, so that the step does.</summary>
    public static string PathOfReplaceable(this FileStore store, string key)
    {
        try
        {
            return store.PathOfIntact(key);
        }
        catch (DamagedFileException damaged) when (store.Contains(key))
        {
            throw store.Removed(key, damaged);
        }
    }

    /// <summary>Removes a damaged file that a step can make again, and gives the error that says so.</summary>
    public static StoreException Removed(this FileStore store, string key, Exception cause)
    {
        store.Discard(key);
        return new StoreException(
            $"{key} in {store.Location} was damaged, and has been removed. Run again to make it anew.", cause);
    }

    public static bool HasHash(this FileStore store, string key) => store.Contains(key + HashEnding);

    /// <summary>Has a file checked from now on against the bytes that it has.</summary>
    public static void WriteHash(this FileStore store, string key) =>
        store.Write(key + HashEnding, file => file.Write(Encoding.ASCII.GetBytes(FileStore.KeyOfFile(store.PathOf(key)))));

    public static bool IsRecording(string key) => key.Length == 64 && key.All(char.IsAsciiHexDigitLower);

    internal static bool HasHashBeside(string key) => Path.GetExtension(key) is ".onnx" or ".arpa" or ".clips" or ".profile";
}
