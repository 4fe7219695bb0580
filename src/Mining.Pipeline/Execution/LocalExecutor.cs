using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Microsoft.Extensions.DependencyInjection;
using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Download;

namespace Mining.Pipeline.Execution;

/// <summary>Runs work in this process with the retries, the log and the list of failures that Temporal's workers have.</summary>
internal sealed class LocalExecutor(
    Catalogue catalogue, ActivityMonitor monitor, TimeProvider time, RunScope scope, IServiceScopeFactory scopes)
{
    private readonly ConcurrentDictionary<(string Step, string Group), SemaphoreSlim> slots = [];

    /// <summary>Runs an activity that the run cannot do without.</summary>
    public Task<object?> RunAsync(ActivityMethod activity, object?[] arguments, CancellationToken stop) => activity.IsBatch
        ? InvokeAsync(activity, arguments, stop)
        : RetryAsync(activity.Name, null, () => InvokeAsync(activity, arguments, stop), onAttempt: () => { }, stop);

    /// <summary>Runs an activity for each item. An item's failure is recorded, and its success clears an earlier one.</summary>
    /// <param name="title">What progress is shown under. Calls with one title add up.</param>
    /// <returns>The outputs of the items that succeeded, in the items' order.</returns>
    public Task<IReadOnlyList<object?>> ForEachAsync(
        ActivityMethod activity, IReadOnlyList<IWorkItem> items, string title, CancellationToken stop = default) =>
        ForEachAsync(
            activity.Name, activity.Parallelism, items, (item, token) => InvokeAsync(activity, [item], token), title, stop);

    /// <summary>
    /// The same for any work, whose failures are listed under a step's name. Calls share the step's parallelism.
    /// </summary>
    public async Task<IReadOnlyList<TOutput>> ForEachAsync<TItem, TOutput>(
        string step, int parallelism, IReadOnlyList<TItem> items, Func<TItem, CancellationToken, Task<TOutput>> work,
        string title, CancellationToken stop = default)
        where TItem : IWorkItem
    {
        var (outputs, fatal) = (new ConcurrentDictionary<int, TOutput>(), (ExceptionDispatchInfo?)null);
        using var others = CancellationTokenSource.CreateLinkedTokenSource(stop, scope.Stop.Token);
        scope.Count(title, done: 0, total: items.Count);
        await Task.WhenAll(items.Select(InTurnAsync)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        fatal?.Throw();
        return IsStopped()
            ? throw new OperationCanceledException()
            : [.. outputs.OrderBy(output => output.Key).Select(output => output.Value)];

        // Work may see the scope's own token end before the one that is linked to it does.
        bool IsStopped() => others.IsCancellationRequested || stop.IsCancellationRequested || scope.Stop.IsCancellationRequested;

        async Task InTurnAsync(TItem item, int index)
        {
            var slot = slots.GetOrAdd((step, item.Group), _ => new SemaphoreSlim(parallelism));
            await slot.WaitAsync(others.Token).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            try
            {
                await AttemptAsync(item, index);
                scope.Count(title, done: 1, total: 0);
            }
            catch (Exception error) when (RunFaults.Include(error) || !IsStopped())
            {
                fatal ??= ExceptionDispatchInfo.Capture(error);
                await others.CancelAsync();
            }
            finally
            {
                slot.Release();
            }
        }

        async Task AttemptAsync(TItem item, int index)
        {
            var attempts = 0;
            try
            {
                outputs[index] = await RetryAsync(step, item, () => work(item, others.Token), () => attempts++, others.Token);
                catalogue.Failures.Clear(step, item.Address);
            }
            catch (PostponedException)
            {
                // It stays as it was, for the next run.
            }
            catch (Exception error) when (!RunFaults.Include(error) && !IsStopped())
            {
                catalogue.Failures.Record(new Failure(step, item.Address, RunFaults.Unwrapped(error).Message, attempts));
            }
        }
    }

    /// <summary>Each attempt has a scope of its own, whose token ends at the activity's time limit.</summary>
    private Task<object?> InvokeAsync(ActivityMethod activity, object?[] arguments, CancellationToken stop) =>
        StepTimeLimit.RunAsync(
            activity,
            async limit =>
            {
                using var own = scopes.CreateScope();
                own.ServiceProvider.GetRequiredService<RunScope>().Begin(scope, limit);
                return await activity.InvokeAsync(
                    ActivatorUtilities.GetServiceOrCreateInstance(own.ServiceProvider, activity.Class), arguments);
            },
            stop);

    private async Task<TOutput> RetryAsync<TOutput>(
        string step, object? input, Func<Task<TOutput>> work, Action onAttempt, CancellationToken stop)
    {
        for (var attempt = 1; ; attempt++)
        {
            stop.ThrowIfCancellationRequested();
            onAttempt();
            try
            {
                return await monitor.AroundAsync(step, input, attempt, work);
            }
            catch (Exception error) when (DownloadRetryPolicy.WaitAfter(attempt, error) is { } wait)
            {
                using var waiting = Liveness.Allow(wait);
                await Task.Delay(wait, time, stop);
            }
        }
    }
}
