using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Download;
using Mining.Pipeline.Maintenance;
using Mining.Pipeline.Train;
using Temporalio.Exceptions;
using Temporalio.Workflows;

namespace Mining.Workflows.Runners;

/// <summary>What an activity returns on Temporal: its output, and what it had to tell.</summary>
internal sealed record ActivityResult<TOutput>(TOutput Output, IReadOnlyList<string> Messages);

/// <summary>Schedules activities and child workflows on Temporal. This is workflow code: it must replay.</summary>
internal sealed class TemporalRunner(TaskQueues queues, RunProgress progress, string? language) : IRunner
{
    /// <summary>The worker ends the attempts that fail. This also bounds those that die with their worker.</summary>
    public const int MostAttempts = 20;

    private const int MostPending = 200;

    private static readonly TimeSpan DefaultHeartbeatTimeout = TimeSpan.FromSeconds(60);

    /// <summary>
    /// The worker enforces the time limit and fails the step for good. The server's is for a worker that cannot.
    /// </summary>
    private static readonly TimeSpan TimeToReport = TimeSpan.FromMinutes(1);

    private static readonly ActivityMethod NoteStop =
        new(typeof(MaintenanceActivities).GetMethod(nameof(MaintenanceActivities.NoteStop))!);

    private CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(Workflow.CancellationToken);
    private Temporalio.Workflows.Semaphore? downloads;

    public RunProgress Progress { get; private set; } = progress;

    /// <summary>An item takes about seven events, and Temporal suggests no more than 4,096 in a history.</summary>
    public int ItemsAStep => 384;

    public async Task<TOutput> ExecuteAsync<TOutput>(ActivityMethod activity, object?[] arguments)
    {
        var (title, items) = arguments is [IReadOnlyList<IWorkItem> batch, string named] ? (named, batch.Count) : ("", 0);
        Progress = Progress.Count(title, done: 0, total: items);
        var output = await ScheduleAsync<TOutput>(activity, arguments, stop.Token);
        Progress = Progress.Count(title, done: items, total: 0);
        return output;
    }

    public async Task<IReadOnlyList<TOutput>> ExecuteForEachAsync<TOutput>(
        ActivityMethod activity, IReadOnlyList<IWorkItem> items, string title)
    {
        Progress = Progress.Count(title, done: 0, total: items.Count);
        var outputs = new List<TOutput>();
        foreach (var batch in items.Chunk(MostPending))
        {
            outputs.AddRange(await ScheduleEachAsync<TOutput>(activity, batch, title));
        }

        return outputs;
    }

    public async Task RunWorkflowAsync<TState>(SteppedWorkflow<TState> workflow, TState state)
        where TState : class
    {
        var id = $"{queues.Name}-{workflow.Name}{(Patched("readable-workflow-ids") ? workflow.SubjectOf(state).IdSuffix : "")}";
        var input = new WorkflowInput<TState>(queues, state, Progress, IsRoot: false, language);
        var after = await Workflow.ExecuteChildWorkflowAsync<RunProgress>(
            workflow.Name, [input], new() { Id = id, CancellationToken = stop.Token });
        Progress = Progress.With(input.Progress, after);
    }

    public Task<Task> WhenAnyAsync(IEnumerable<Task> tasks) => Workflow.WhenAnyAsync(tasks);

    public void Cancel() => stop.Cancel();

    public async Task<bool> UntilAsync(DateTimeOffset deadline, Func<Task> work)
    {
        var (outer, left) = (stop, deadline.UtcDateTime - Workflow.UtcNow);
        if (left <= TimeSpan.Zero)
        {
            return false;
        }

        using var inner = stop = CancellationTokenSource.CreateLinkedTokenSource(outer.Token);
        var (timer, working) = (Workflow.DelayAsync(left, inner.Token), work());
        try
        {
            await Workflow.WhenAnyAsync(timer, working);
            inner.Cancel();
            await working;
            return true;
        }
        catch (Exception error) when (TemporalException.IsCanceledException(error) && timer.IsCompletedSuccessfully
            && !outer.IsCancellationRequested)
        {
            return false;
        }
        finally
        {
            stop = outer;
        }
    }

    public bool Patched(string patchId) => Workflow.Patched(patchId);

    /// <summary>Records why the run ends, also when it was cancelled.</summary>
    public async Task NoteStopAsync(FailureException error)
    {
        try
        {
            await ScheduleAsync<object?>(NoteStop, [ActivityFailures.ForUser(error).Message], CancellationToken.None);
        }
        catch (ActivityFailureException)
        {
            // The catalogue may be what failed, and the first error is the one to show.
        }
    }

    private async Task<IReadOnlyList<TOutput>> ScheduleEachAsync<TOutput>(
        ActivityMethod activity, IWorkItem[] items, string title)
    {
        using var others = CancellationTokenSource.CreateLinkedTokenSource(stop.Token);
        // The downloads of a slow source would otherwise fill the slots that all sources share.
        var turns = activity.Name == Failures.Download && Patched("sliding-window")
            ? downloads ??= new(activity.Parallelism)
            : null;
        ActivityFailureException? fatal = null;
        var results = await Workflow.WhenAllAsync(items.Select(AttemptAsync).ToList());
        if (fatal is not null)
        {
            throw fatal;
        }

        var outcomes = new Outcomes(
            activity.Name,
            [.. items.Where((_, index) => results[index].IsDone).Select(item => item.Address)],
            [.. results.Select(result => result.Failure).OfType<Failure>()]);
        await this.RunAsync((MaintenanceActivities maintenance) => maintenance.RecordFailures(outcomes));
        return [.. results.Where(result => result.IsDone).Select(result => result.Output!)];

        async Task<(bool IsDone, TOutput? Output, Failure? Failure)> AttemptAsync(IWorkItem item)
        {
            await (turns?.WaitAsync(CancellationToken.None) ?? Task.CompletedTask);
            try
            {
                return fatal is null ? (true, await ScheduleAsync<TOutput>(activity, [item], others.Token), null) : default;
            }
            catch (ActivityFailureException error) when (ActivityFailures.IsPostponed(error))
            {
                return default;
            }
            catch (ActivityFailureException error) when (ActivityFailures.EndsTheRun(error))
            {
                fatal ??= error;
                others.Cancel();
                return default;
            }
            catch (ActivityFailureException error)
            {
                return (false, default, ActivityFailures.Of(error, item.Address, MostAttempts));
            }
            finally
            {
                turns?.Release();
                Progress = Progress.Count(title, done: 1, total: 0);
            }
        }
    }

    private async Task<TOutput> ScheduleAsync<TOutput>(ActivityMethod activity, object?[] arguments, CancellationToken token)
    {
        var result = await Workflow.ExecuteActivityAsync<ActivityResult<TOutput>>(activity.Name, arguments, new()
        {
            TaskQueue = queues.For(activity.Queue),
            Summary = arguments switch
            {
                [IWorkItem item] => WorkflowSubject.Shortened(item.Address),
                [IReadOnlyList<IWorkItem> and [var first, ..] items, ..] =>
                    WorkflowSubject.Shortened(first.Address) + (items.Count > 1 ? $" and {items.Count - 1} more" : ""),
                [TrainingJob job] => job.Title,
                _ => null,
            },
            StartToCloseTimeout = activity.Timeout + TimeToReport,
            HeartbeatTimeout = queues.HeartbeatTimeout ?? DefaultHeartbeatTimeout,
            CancellationToken = token,
            CancellationType = ActivityCancellationType.WaitCancellationCompleted,
            RetryPolicy = new()
            {
                InitialInterval = DownloadRetryPolicy.FirstWait,
                MaximumInterval = OutagePolicy.Default.LongestWait,
                MaximumAttempts = MostAttempts,
            },
        });
        Progress = Progress.Tell(result.Messages);
        return result.Output;
    }
}
