using System.Diagnostics;

namespace Mining.Pipeline.Train;

/// <summary>Runs the user's command in the shell. Paths reach it as variables, and so are never read as part of it.</summary>
internal static class TrainerCommand
{
    private const int LinesShown = 5;

    // A helper that the trainer left running may hold its output open for ever.
    private static readonly TimeSpan LastWords = TimeSpan.FromSeconds(5);

    public static async Task RunAsync(
        string command, string folder, IReadOnlyDictionary<string, string> variables, string log, CancellationToken cancellation)
    {
        var start = OperatingSystem.IsWindows()
            ? new ProcessStartInfo("cmd.exe", $"/d /s /c \"( {command} ) 2>&1\"")
            : new ProcessStartInfo("/bin/sh", ["-c", $"exec 2>&1\n{command}"]);
        (start.WorkingDirectory, start.RedirectStandardInput, start.RedirectStandardOutput) = (folder, true, true);
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        process.StandardInput.Close();
        using (var file = new FileStream(log, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0))
        {
            using var listening = new CancellationTokenSource();
            var copying = process.StandardOutput.BaseStream.CopyToAsync(file, listening.Token);
            try
            {
                await process.WaitForExitAsync(cancellation);
            }
            finally
            {
                process.Kill(entireProcessTree: true);
                listening.CancelAfter(LastWords);
                await copying.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }

        cancellation.ThrowIfCancellationRequested();
        if (process.ExitCode != 0)
        {
            throw new IOException(
                string.Join('\n', File.ReadLines(log).Where(line => line.Trim() != "").TakeLast(LinesShown).Prepend(
                $"The trainer failed with exit code {process.ExitCode}. The corpus stands, and the next run calls it again. See {log}.")));
        }
    }
}
