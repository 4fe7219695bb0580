namespace Mining.Soak.Running;

/// <summary>Temporal's server on loopback. After a kill it starts again with the same port and database file.</summary>
internal sealed class TemporalDevServer(string program, string folder) : IDisposable
{
    private readonly int port = FreePorts.Take(1)[0];
    private LoggedProcess? process;

    public string Address => $"127.0.0.1:{port}";

    /// <summary>Returns when it serves.</summary>
    public async Task StartAsync(CancellationToken cancellation)
    {
        string[] options = ["--headless", "--ip", "127.0.0.1", "--port", $"{port}", "--db-filename", "temporal.db"];
        process = LoggedProcess.Start(Path.Combine(folder, "temporal.log"), [program, "server", "start-dev", .. options], []);
        await process.UntilAsync(() => ServesAsync(cancellation), cancellation);
    }

    public void Kill() => process?.Dispose();

    public void Dispose() => Kill();

    private async Task<bool> ServesAsync(CancellationToken cancellation)
    {
        string[] command = [program, "operator", "namespace", "describe", "--namespace", "default", "--address", Address];
        using var call = LoggedProcess.Start(Path.Combine(folder, "calls.log"), command, []);
        return await call.ExitCodeAsync(cancellation) == 0;
    }
}
