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
    /// <summary>The retry policy ends the attempts that fail. This also bounds those that die with their worker.</summary>
    private const int MostAttempts = 10;

    private const int MostPending = 200;

    private static readonly TimeSpan HeartbeatTimeout = TimeSpan.FromSeconds(30);

    private static readonly ActivityMethod NoteStop =
        new(typeof(MaintenanceActivities).GetMethod(nameof(MaintenanceActivities.NoteStop))!);

    public RunProgress Progress { get; private set; } = progress;

    public async Task<TOutput> ExecuteAsync<TOutput>(ActivityMethod activity, object?[] arguments)
    {
        var (title, items) = arguments is [IReadOnlyList<IWorkItem> batch, string named] ? (named, batch.Count) : ("", 0);
        Progress = Progress.Count(title, done: 0, total: items);
        var output = await ScheduleAsync<TOutput>(activity, arguments, Workflow.CancellationToken);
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
        Progress = await Workflow.ExecuteChildWorkflowAsync<RunProgress>(
            workflow.Name, [new WorkflowInput<TState>(queues, state, Progress, IsRoot: false, language)], new() { Id = id });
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
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(Workflow.CancellationToken);
        ActivityFailureException? fatal = null;
        var results = await Workflow.WhenAllAsync(items.Select(AttemptAsync).ToList());
        if (fatal is not null)
        {
            throw fatal;
        }

        var outcomes = new Outcomes(
            activity.Name,
            [.. items.Where((_, index) => results[index].Failure is null).Select(item => item.Address)],
            [.. results.Select(result => result.Failure).OfType<Failure>()]);
        await this.RunAsync((MaintenanceActivities maintenance) => maintenance.RecordFailures(outcomes));
        return [.. results.Where(result => result.Failure is null).Select(result => result.Output!)];

        async Task<(TOutput? Output, Failure? Failure)> AttemptAsync(IWorkItem item)
        {
            try
            {
                return (await ScheduleAsync<TOutput>(activity, [item], stop.Token), null);
            }
            catch (ActivityFailureException error) when (ActivityFailures.EndsTheRun(error))
            {
                fatal ??= error;
                stop.Cancel();
                return default;
            }
            catch (ActivityFailureException error)
            {
                return (default, ActivityFailures.Of(error, item.Address, MostAttempts));
            }
            finally
            {
                Progress = Progress.Count(title, done: 1, total: 0);
            }
        }
    }

    private async Task<TOutput> ScheduleAsync<TOutput>(ActivityMethod activity, object?[] arguments, CancellationToken stop)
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
            StartToCloseTimeout = activity.Timeout,
            HeartbeatTimeout = HeartbeatTimeout,
            CancellationToken = stop,
            CancellationType = ActivityCancellationType.WaitCancellationCompleted,
            RetryPolicy = new()
            {
                InitialInterval = DownloadRetryPolicy.FirstWait,
                MaximumInterval = DownloadRetryPolicy.LongestWait,
                MaximumAttempts = MostAttempts,
            },
        });
        Progress = Progress.Tell(result.Messages);
        return result.Output;
    }
}
