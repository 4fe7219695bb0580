using Mining.Pipeline.Activities;

namespace Mining.Pipeline.Execution;

/// <summary>Holds one attempt at an activity to its time limit. Both runners call it.</summary>
internal static class StepTimeLimit
{
    /// <summary>Work that has not stopped so long after it was asked to is hung, and is left behind.</summary>
    private static readonly TimeSpan LongestGrace = TimeSpan.FromSeconds(30);

    /// <summary>An activity may compute for hours, so it starts on a thread of its own.</summary>
    /// <exception cref="TimeoutException">The limit has passed.</exception>
    public static async Task<T> RunAsync<T>(
        ActivityMethod activity, Func<CancellationToken, Task<T>> work, CancellationToken stop)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
        limit.CancelAfter(activity.Timeout);
        var token = limit.Token;
        var running = Task.Factory.StartNew(() => work(token), stop, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .Unwrap();
        var grace = activity.Timeout < LongestGrace ? activity.Timeout : LongestGrace;
        await ((Task)running).WaitAsync(token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await ((Task)running).WaitAsync(grace, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (token.IsCancellationRequested && !running.IsCompletedSuccessfully)
        {
            // Ctrl-C reaches ffmpeg too, and its death then is no fault of the item.
            stop.ThrowIfCancellationRequested();
            throw new TimeoutException(FormattableString.Invariant(
                $"The step '{activity.Name}' did not end within its limit of {activity.Timeout.TotalHours:0.####} hours."));
        }

        return await running;
    }
}
