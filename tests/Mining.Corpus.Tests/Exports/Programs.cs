using System.Diagnostics;

namespace Mining.Corpus.Tests.Exports;

/// <summary>Other people's readers of our formats.</summary>
internal static class Programs
{
    public static bool Has(string program) =>
        Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, program)));

    /// <summary>The standard output of a call that must succeed and complain of nothing.</summary>
    public static byte[] Run(string program, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        using var output = new MemoryStream();
        process.StandardOutput.BaseStream.CopyTo(output);
        var errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0 && errors.Length == 0, errors + System.Text.Encoding.UTF8.GetString(output.ToArray()));
        return output.ToArray();
    }

    /// <summary>A FLAC file's samples as ffmpeg decodes them, with every checksum checked.</summary>
    public static short[] Decode(string path) => System.Runtime.InteropServices.MemoryMarshal.Cast<byte, short>(
        Run("ffmpeg", "-v", "warning", "-err_detect", "crccheck+explode", "-i", path, "-f", "s16le", "-")).ToArray();
}

/// <summary>A test that is reported as skipped where a program is not installed.</summary>
internal sealed class FactWithAttribute : FactAttribute
{
    public FactWithAttribute(string program) => Skip = Programs.Has(program) ? null : $"{program} is not installed.";
}
