using System.Runtime.InteropServices;

namespace Mining.Text.Icu;

/// <summary>Finds the operating system's ICU, the same one that .NET uses for cultures.</summary>
internal static class IcuLibrary
{
    private static readonly (nint Handle, string Suffix) Loaded = Load();

    public static bool IsPresent => Loaded.Handle != 0;

    public static T Function<T>(string name)
        where T : Delegate =>
        Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(Loaded.Handle, name + Loaded.Suffix));

    private static (nint Handle, string Suffix) Load()
    {
        foreach (var (file, suffix) in Candidates())
        {
            if (NativeLibrary.TryLoad(file, out var handle) && NativeLibrary.TryGetExport(handle, $"unum_open{suffix}", out _))
            {
                return (handle, suffix);
            }
        }

        return (0, "");
    }

    /// <summary>On Linux both the file and each function carry the version.</summary>
    private static IEnumerable<(string File, string Suffix)> Candidates() =>
        OperatingSystem.IsWindows() ? [("icu.dll", "")]
        : OperatingSystem.IsMacOS() ? [("/usr/lib/libicucore.dylib", "")]
        : Enumerable.Range(60, 60).Reverse().Select(version => ($"libicui18n.so.{version}", $"_{version}"));
}
