using System.Collections.Concurrent;
using System.Data.Common;
using Mining.Corpus.Cataloguing;
using Mining.Text;

namespace Mining.Workflows.Running;

/// <summary>Runs steps in this process. It keeps no history: the catalogue knows what is done.</summary>
public sealed class EmbeddedRunner(StepContext context) : IRunner
{
    private readonly Dictionary<string, (long Done, long Total)> counts = [];

    public Task<TOutput> RunAsync<TInput, TOutput>(Step<TInput, TOutput> step, TInput input) =>
        AttemptAsync(step, context, input, onAttempt: () => { });

    public async Task<IReadOnlyList<TOutput>> ForEachAsync<TItem, TOutput>(
        Step<TItem, TOutput> step, IReadOnlyList<TItem> items, string title)
        where TItem : IItem
    {
        var outputs = new ConcurrentDictionary<int, TOutput>();
        var failures = context.Catalogue.Failures;
        var options = new ParallelOptions { MaxDegreeOfParallelism = step.Parallelism, CancellationToken = context.Cancellation };
        Count(title, done: 0, total: items.Count);
        await Parallel.ForAsync(0, items.Count, options, async (index, stop) =>
        {
            var (item, attempts) = (items[index], 0);
            try
            {
                outputs[index] = await AttemptAsync(step, context with { Cancellation = stop }, item, () => attempts++);
                failures.Clear(step.Name, item.Address);
            }
            catch (Exception error) when (!EndsTheRun(error))
            {
                // Ctrl-C reaches ffmpeg too, and its death then is no fault of the item.
                stop.ThrowIfCancellationRequested();
                failures.Record(new Failure(step.Name, item.Address, error.Message, attempts));
            }

            Count(title, done: 1, total: 0);
        });
        return [.. outputs.OrderBy(output => output.Key).Select(output => output.Value)];
    }

    /// <summary>A missing program, a broken catalogue or a full disk would fail every other item too.</summary>
    internal static bool EndsTheRun(Exception error) => error is MachineException or DbException or OutOfMemoryException
        or Corpus.Storage.StoreException
        || Corpus.FullDisk.Caused(error);

    /// <summary>Every attempt at a step passes here, on either runner.</summary>
    internal static Task<TOutput> AttemptOnceAsync<TInput, TOutput>(
        Step<TInput, TOutput> step, StepContext context, TInput input, int attempt = 1) =>
        context.Watch?.AroundAsync(step.Name, input, attempt, () => step.Work(context, input)) ?? step.Work(context, input);

    private static async Task<TOutput> AttemptAsync<TInput, TOutput>(
        Step<TInput, TOutput> step, StepContext context, TInput input, Action onAttempt)
    {
        for (var attempt = 1; ; attempt++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            onAttempt();
            try
            {
                return await AttemptOnceAsync(step, context, input, attempt);
            }
            catch (Exception error) when (step.Retries.WaitAfter(attempt, error) is { } wait)
            {
                await Task.Delay(wait, context.Time, context.Cancellation);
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
                context.Progress.Report(title, now.Done, now.Total);
            }
        }
    }
}
