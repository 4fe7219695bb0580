using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Mining.Speech.Audio;

/// <summary>
/// Samples that wait on disk instead of in memory, at 115 MB an hour. The file has no name, so not even a kill leaves it behind.
/// Safe to share between threads.
/// </summary>
public sealed class SampleSpool : IDisposable
{
    private readonly SafeFileHandle file;
    private long length;

    public SampleSpool()
    {
        // Many systems keep their temporary folder in memory.
        var isInMemory = OperatingSystem.IsLinux() && new DriveInfo(Path.GetTempPath()).DriveType == DriveType.Ram;
        file = (isInMemory ? TryOpen("/var/tmp") : null) ?? Open(Path.GetTempPath());
    }

    public long Length => Interlocked.Read(ref length);

    /// <summary>Adds samples, and gives the place of the first.</summary>
    public long Add(ReadOnlySpan<short> samples)
    {
        var start = Interlocked.Add(ref length, samples.Length) - samples.Length;
        RandomAccess.Write(file, MemoryMarshal.AsBytes(samples), start * sizeof(short));
        return start;
    }

    /// <summary>The samples of a span, as far as there are any.</summary>
    public short[] Read(long start, long end)
    {
        var samples = new short[Math.Max(0, Math.Min(end, Length) - start)];
        var bytes = MemoryMarshal.AsBytes(samples.AsSpan());
        for (var done = 0; done < bytes.Length;)
        {
            var read = RandomAccess.Read(file, bytes[done..], (start * sizeof(short)) + done);
            done += read > 0 ? read : throw new EndOfStreamException("A temporary file of samples was cut short.");
        }

        return samples;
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
