namespace Mining.Review.Overview;

/// <summary>The failure to try again, or all of them where none is named.</summary>
internal sealed record RetryRequest(string? Step = null, string? Item = null);

/// <param name="Error">What stopped the last retry, such as a run that holds the workspace.</param>
internal sealed record RetryState(bool IsRunning, string? Error);

/// <summary>Runs one retry at a time, behind the request that asked for it: a retry may crawl and mine for hours.</summary>
internal sealed class Retries(ReviewedWorkspace workspace) : IAsyncDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly Lock turn = new();
    private Task latest = Task.CompletedTask;

    public RetryState State => new(!latest.IsCompleted, latest.Exception?.Flatten().InnerException?.Message);

    public void Begin(RetryRequest wish)
    {
        var failure = wish is (null, null) ? null : workspace.Catalogue.Failures.Find(wish.Step ?? "", wish.Item ?? "")
            ?? throw new InputException($"{wish.Item} is no longer listed as failed. Reload the page.");
        lock (turn)
        {
            latest = latest.IsCompleted
                ? Task.Run(() => workspace.Retry(failure, stop.Token))
                : throw new InputException("A retry is under way. Wait for it to end.");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await latest.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stop.Dispose();
    }
}
