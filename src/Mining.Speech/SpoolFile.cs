using Microsoft.Win32.SafeHandles;

namespace Mining.Speech;

/// <summary>
/// A temporary file for what would not fit in memory. It has no name, so not even a kill leaves it behind. Safe to share between
/// threads.
/// </summary>
internal sealed class SpoolFile : IDisposable
{
    private readonly SafeFileHandle file;
    private long length;

    public SpoolFile()
    {
        // Many systems keep their temporary folder in memory.
        var isInMemory = OperatingSystem.IsLinux() && new DriveInfo(Path.GetTempPath()).DriveType == DriveType.Ram;
        file = (isInMemory ? TryOpen("/var/tmp") : null) ?? Open(Path.GetTempPath());
    }

    public long Length => Interlocked.Read(ref length);

    /// <summary>Adds bytes, and gives the place of the first.</summary>
    public long Add(ReadOnlySpan<byte> bytes)
    {
        var start = Interlocked.Add(ref length, bytes.Length) - bytes.Length;
        RandomAccess.Write(file, bytes, start);
        return start;
    }

    public void Read(long start, Span<byte> bytes)
    {
        for (var done = 0; done < bytes.Length;)
        {
            var read = RandomAccess.Read(file, bytes[done..], start + done);
            done += read > 0 ? read : throw new EndOfStreamException("A temporary file was cut short.");
        }
    }

    public void Dispose() => file.Dispose();

    private static SafeFileHandle Open(string folder)
    {
        var path = Path.Combine(folder, $"mining-{Guid.NewGuid():N}");
        var handle = File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        return handle;
    }

    private static SafeFileHandle? TryOpen(string folder)
    {
        try
        {
            return Open(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
