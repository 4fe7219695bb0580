using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Mining.Soak.Faults;

/// <summary>A tmpfs that can be shrunk to what it holds, so that writes fail with the kernel's own ENOSPC.</summary>
internal sealed partial class MemoryDisk(string folder) : IDisposable
{
    // With less than 2 GiB free, the program would keep no decoded audio. Only what is written takes memory.
    private const long RoomyBytes = 4L << 30;
    private const int Remount = 32;
    private const int Detach = 2;

    public string Folder => folder;

    public void Mount()
    {
        if (mount("tmpfs", Directory.CreateDirectory(folder).FullName, "tmpfs", 0, $"size={RoomyBytes}") != 0)
        {
            throw new IOException(
                $"{folder} cannot be mounted: {Marshal.GetLastPInvokeErrorMessage()}. It needs 'unshare -rm'.");
        }
    }

    public void Fill(long bytesLeft)
    {
        // The kernel refuses a size below what is in use, and another step may be writing.
        for (var attempt = 1; !TryResize(UsedBytes() + bytesLeft); attempt++)
        {
            if (attempt == 100)
            {
                throw new Win32Exception(Marshal.GetLastPInvokeError());
            }
        }
    }

    public void MakeRoom()
    {
        if (!TryResize(RoomyBytes))
        {
            throw new Win32Exception(Marshal.GetLastPInvokeError());
        }
    }

    public void Dispose() => _ = umount2(folder, Detach);

    [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int mount(string source, string target, string type, nuint flags, string options);

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int umount2(string target, int flags);

    private bool TryResize(long bytes) => mount("tmpfs", folder, "tmpfs", Remount, $"size={bytes}") == 0;

    private long UsedBytes() => RoomyBytes - new DriveInfo(folder).TotalFreeSpace;
}
