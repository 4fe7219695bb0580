using Mining.Soak.Faults;
using Mining.Soak.Running;

namespace Mining.Soak;

/// <summary>One run from an empty workspace to a corpus, under a plan of faults.</summary>
internal sealed class Trial(MiningTool mining, TestWorkspace workspace, FaultInjector faults)
{
    /// <summary>The embedded runner is simply called again after a kill or an outage.</summary>
    public Task RunEmbeddedAsync(CancellationToken cancellation) =>
        RestartUntilDoneAsync("run", workspace.Call("run"), cancellation);

    /// <summary>On Temporal the workers are started again, and the one run must outlast everything.</summary>
    public async Task RunOnTemporalAsync(string address, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        string[] compute = ["worker", "decode", "train", "--store", workspace.Store, "--cache", "cache", "--temporal", address];
        Task[] parts =
        [
            mining.SucceedAsync("run", workspace.Call("run", "--temporal", address), stop.Token),
            RestartUntilDoneAsync("catalogue", workspace.Call("worker", "catalogue", "crawl", "--temporal", address), stop.Token),
            RestartUntilDoneAsync("compute", compute, stop.Token),
        ];
        var first = await Task.WhenAny(parts);
        await stop.CancelAsync();
        await Task.WhenAll(parts).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await first;
    }

    private async Task RestartUntilDoneAsync(string name, string[] arguments, CancellationToken cancellation)
    {
        while (true)
        {
            var started = DateTime.UtcNow;
            using var process = mining.Start(name, arguments, faults.OnStep);
            var code = await process.ExitCodeAsync(cancellation);
            var sawOutage = faults.OnExit(process, started);
            if (faults.Outage.IsFaulted)
            {
                await faults.Outage;
            }

            if (code == 0)
            {
                return;
            }

            if (!process.WasKilled && (code != 1 || !sawOutage))
            {
                throw process.Ended(code);
            }
        }
    }
}
