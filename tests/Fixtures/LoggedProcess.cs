using System.Diagnostics;

namespace Mining.Fixtures;

/// <summary>A child process whose output is appended to a file. Disposing of it kills it.</summary>
internal sealed class LoggedProcess : IDisposable
{
    private readonly Process process;

    private LoggedProcess(Process process, string log) => (this.process, Log) = (process, log);

    public string Log { get; }

    public bool HasExited => process.HasExited;

    public bool WasKilled { get; private set; }

    public string LastLines => string.Join('\n', File.ReadLines(Log).TakeLast(8));

    /// <summary>It runs in the log's folder.</summary>
    public static LoggedProcess Start(string log, string[] command, IEnumerable<KeyValuePair<string, string>> variables)
    {
        var start = new ProcessStartInfo("sh", ["-c", """exec "$@" </dev/null >>"$0" 2>&1""", log, .. command])
        {
            WorkingDirectory = Directory.CreateDirectory(Path.GetDirectoryName(log)!).FullName,
        };

        // The user's own cloud account, Temporal server and collector are no part of a test.
        string[] outside = ["AWS_", "TEMPORAL_", "OTEL_", "WEED_"];
        start.Environment.Keys.Where(name => outside.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal))).ToList()
            .ForEach(name => start.Environment.Remove(name));
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        return new LoggedProcess(Process.Start(start)!, log);
    }

    public async Task<int> ExitCodeAsync(CancellationToken cancellation)
    {
        await process.WaitForExitAsync(cancellation);
        return process.ExitCode;
    }

    public async Task SucceedAsync(CancellationToken cancellation)
    {
        if (await ExitCodeAsync(cancellation) is not 0 and var code)
        {
            throw Ended(code);
        }
    }

    /// <summary>Polls until a server answers.</summary>
    public async Task UntilAsync(Func<Task<bool>> isReady, CancellationToken cancellation)
    {
        while (!await isReady())
        {
            await (HasExited ? throw Ended(process.ExitCode) : Task.Delay(200, cancellation));
        }
    }

    public InvalidOperationException Ended(int code) => new($"A process ended with {code}. The end of {Log}:\n{LastLines}");

    /// <summary>Sends SIGKILL to this process alone, as the kernel does when memory runs out.</summary>
    public void Kill()
    {
        WasKilled = true;
        process.Kill();
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
    }
}
