namespace Mining.Corpus.Storage;

/// <summary>Locks that the operating system holds for a process, and so frees when it ends in any way.</summary>
public static class FileLock
{
    /// <summary>Takes the lock, or returns null while another holds it.</summary>
    public static IDisposable? TryTake(string path) => TryOpen(path, FileAccess.ReadWrite, FileShare.None);

    /// <summary>Takes the lock together with any others who share it, or returns null while one holds it alone.</summary>
    public static IDisposable? TryShare(string path) => TryOpen(path, FileAccess.Read, FileShare.Read);

    private static FileStream? TryOpen(string path, FileAccess access, FileShare share)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, access, share);
        }
        catch (IOException error) when (IsHeld(error))
        {
            return null;
        }
    }

    /// <summary>A sharing violation on Windows, and EWOULDBLOCK on Linux and on macOS.</summary>
    private static bool IsHeld(IOException error) =>
        error.HResult == (OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35);
}
