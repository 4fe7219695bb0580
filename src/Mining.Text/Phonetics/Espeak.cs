using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Mining.Text.Phonetics;

/// <summary>Calls the installed espeak-ng. It is under the GPL, so it is neither linked nor shipped.</summary>
internal static class Espeak
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    private static string InstallCommand =>
        OperatingSystem.IsMacOS() ? "brew install espeak-ng"
        : OperatingSystem.IsWindows() ? "winget install eSpeak-NG.eSpeak-NG"
        : "sudo apt-get install espeak-ng";

    /// <summary>What espeak-ng prints when it is given <paramref name="input"/> on standard input.</summary>
    public static string Run(IEnumerable<string> arguments, string input)
    {
        var call = new ProcessStartInfo("espeak-ng", arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = Utf8,
            StandardOutputEncoding = Utf8,
            StandardErrorEncoding = Utf8,
        };
        using var process = Start(call);

        // Each pipe has a thread of its own: a full pipe stops the program, and callers may have filled the thread pool.
        var feeding = Task.Factory.StartNew(() => Feed(process.StandardInput, input), TaskCreationOptions.LongRunning);
        var errors = Task.Factory.StartNew(process.StandardError.ReadToEnd, TaskCreationOptions.LongRunning);
        var longest = TimeSpan.FromMinutes(2) + TimeSpan.FromMilliseconds(10.0 * input.Length);
        using var waiting = Liveness.Allow(longest);
        var limit = new ProcessTimeLimit(process, longest);
        var output = limit.Wait(process.StandardOutput.ReadToEnd);
        var exitCode = limit.ExitCode();
        Task.WaitAll(feeding, errors);
        return exitCode == 0
            ? output
            : throw new InvalidOperationException(
                $"'espeak-ng {string.Join(' ', call.ArgumentList)}' ended with code {process.ExitCode}: {errors.Result.Trim()}");
    }

    private static Process Start(ProcessStartInfo call)
    {
        try
        {
            return Process.Start(call)!;
        }
        catch (Win32Exception cause)
        {
            throw new MachineException(
                $"espeak-ng, which gives the pronunciations, is not on the PATH. Install it with '{InstallCommand}'.", cause);
        }
    }

    private static void Feed(StreamWriter pipe, string input)
    {
        try
        {
            using (pipe)
            {
                pipe.Write(input);
            }
        }
        catch (IOException)
        {
            // It ended before reading everything, and its exit code tells whether that was a failure.
        }
    }
}
