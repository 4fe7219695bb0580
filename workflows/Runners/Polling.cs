namespace Mining.Workflows.Runners;

/// <summary>Waits for what another process holds or has yet to make.</summary>
internal static class Polling
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    /// <param name="attempt">Gives null until the thing can be had.</param>
    /// <param name="onWait">Called once, if the first attempt fails.</param>
    public static async Task<T> UntilAsync<T>(Func<T?> attempt, Action onWait, CancellationToken cancellation)
        where T : class
    {
        var result = attempt();
        if (result is null)
        {
            onWait();
        }

        while (result is null)
        {
            await Task.Delay(Interval, cancellation);
            Liveness.Beat();
            result = attempt();
        }

        return result;
    }
}
