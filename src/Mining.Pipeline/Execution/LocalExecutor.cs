using System.Collections.Concurrent;
using System.Data.Common;
using System.Runtime.ExceptionServices;
using Mining.Corpus;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Download;

namespace Mining.Pipeline.Execution;

/// <summary>Runs work in this process with the retries, the log and the list of failures that Temporal's workers have.</summary>
internal sealed class LocalExecutor(Catalogue catalogue, ActivityMonitor monitor, TimeProvider time, RunScope scope)
{
    private readonly Dictionary<string, (long Done, long Total)> counts = [];

    /// <summary>A missing program, a broken catalogue or a full disk would fail every other item too.</summary>
    public static bool EndsTheRun(Exception error) =>
        error is MachineException or DbException or OutOfMemoryException or StoreException || FullDisk.Caused(error);

    /// <summary>Runs work that the run cannot do without.</summary>
    public Task<TOutput> RunAsync<TOutput>(string step, Func<Task<TOutput>> work) =>
        RetryAsync(step, null, work, onAttempt: () => { });

    /// <summary>Runs an activity for each item. An item's failure is recorded, and its success clears an earlier one.</summary>
    /// <param name="title">What progress is shown under. Calls with one title add up.</param>
    /// <returns>The outputs of the items that succeeded, in the items' order.</returns>
    public Task<IReadOnlyList<object?>> ForEachAsync(
        ActivityMethod activity, object instance, IReadOnlyList<IWorkItem> items, string title) =>
        ForEachAsync(activity.Name, activity.Parallelism, items, item => activity.InvokeAsync(instance, [item]), title);

    /// <summary>The same for any work, whose failures are listed under a step's name.</summary>
    public async Task<IReadOnlyList<TOutput>> ForEachAsync<TItem, TOutput>(
        string step, int parallelism, IReadOnlyList<TItem> items, Func<TItem, Task<TOutput>> work, string title)
        where TItem : IWorkItem
    {
        var (outputs, fatal) = (new ConcurrentDictionary<int, TOutput>(), (ExceptionDispatchInfo?)null);
        var options = new ParallelOptions { MaxDegreeOfParallelism = parallelism, CancellationToken = scope.Stop.Token };
        Count(title, done: 0, total: items.Count);
        try
        {
            await Parallel.ForAsync(0, items.Count, options, async (index, stop) =>
            {
                var (item, attempts) = (items[index], 0);
                try
                {
                    outputs[index] = await RetryAsync(step, item, () => work(item), () => attempts++);
                    catalogue.Failures.Clear(step, item.Address);
                }
                catch (Exception error) when (EndsTheRun(error))
                {
                    fatal ??= ExceptionDispatchInfo.Capture(error);
                    await scope.Stop.CancelAsync();
                }
                catch (Exception error)
                {
                    // Ctrl-C reaches ffmpeg too, and its death then is no fault of the item.
                    stop.ThrowIfCancellationRequested();
                    catalogue.Failures.Record(new Failure(step, item.Address, error.Message, attempts));
                }

                Count(title, done: 1, total: 0);
            });
        }
        catch (OperationCanceledException) when (fatal is not null)
        {
            // The other items were stopped because of it.
        }

        fatal?.Throw();
        return [.. outputs.OrderBy(output => output.Key).Select(output => output.Value)];
    }

    private async Task<TOutput> RetryAsync<TOutput>(string step, object? input, Func<Task<TOutput>> work, Action onAttempt)
    {
        for (var attempt = 1; ; attempt++)
        {
            scope.Stop.Token.ThrowIfCancellationRequested();
            onAttempt();
            try
            {
                return await monitor.AroundAsync(step, input, attempt, work);
            }
            catch (Exception error) when (DownloadRetryPolicy.WaitAfter(attempt, error) is { } wait)
            {
                await Task.Delay(wait, time, scope.Stop.Token);
            }
        }
    }

    private void Count(string title, long done, long total)
    {
        lock (counts)
        {
            var before = counts.GetValueOrDefault(title);
            var now = counts[title] = (Done: before.Done + done, Total: before.Total + total);
            if (now.Total > 0)
            {
                scope.Report(title, now.Done, now.Total);
            }
        }
    }
}
