using System.Diagnostics;
using Mining.Pipeline;
using Mining.Pipeline.Activities;
using Mining.Workflows.Runners;
using Temporalio.Api.Enums.V1;
using Temporalio.Api.Workflow.V1;
using Temporalio.Client;
using Temporalio.Converters;
using Temporalio.Exceptions;

namespace Mining.Workflows.Temporal;

/// <summary>Shows a run on a server as if it were in this process, and says when it waits for a worker.</summary>
internal sealed class RunMonitor(ITemporalClient client, string address, IRunProgress display)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan WorkerPatience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan ServerPatience = TimeSpan.FromSeconds(30);

    private readonly Stopwatch sinceServerAnswered = Stopwatch.StartNew();
    private readonly Dictionary<string, TaskProgress> shownTasks = [];
    private readonly HashSet<string> shownMessages = [];
    private (QueueKind Kind, long Since, bool Told)? unserved;

    public async Task UntilEndAsync(WorkflowHandle run, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var result = ResultAsync(run, stop.Token);
        var watching = WatchAsync(run.Id, stop.Token);
        var first = await Task.WhenAny(result, watching);
        await stop.CancelAsync();
        await Task.WhenAll(result, watching).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await first;
        Show(await result, []);
    }

    private static QueueKind KindOf(PendingActivityInfo activity) =>
        PipelineServices.Activities.FirstOrDefault(each => each.Name == activity.ActivityType.Name)?.Queue
        ?? QueueKind.Catalogue;

    /// <summary>A short break is sat out. It is the watch that gives up on a server.</summary>
    private static async Task<RunProgress> ResultAsync(WorkflowHandle run, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                return await run.GetResultAsync<RunProgress>(rpcOptions: new() { CancellationToken = cancellation });
            }
            catch (RpcException error) when (ServerOutage.Caused(error))
            {
                await Task.Delay(Interval, cancellation);
            }
        }
    }

    private async Task WatchAsync(string id, CancellationToken cancellation)
    {
        while (true)
        {
            await Task.Delay(Interval, cancellation);
            try
            {
                await LookAsync(id, cancellation);
            }
            catch (RpcException error) when (!ServerOutage.Caused(error) || sinceServerAnswered.Elapsed < ServerPatience)
            {
                // The next look may do better, and a refusal that lasts ends the wait for the result.
            }
        }
    }

    private async Task LookAsync(string id, CancellationToken cancellation)
    {
        var asked = Stopwatch.GetTimestamp();
        var description = await client.WorkflowService.DescribeWorkflowExecutionAsync(
            new() { Namespace = client.Options.Namespace, Execution = new() { WorkflowId = id } },
            ServerOutage.ShortCall(cancellation));
        sinceServerAnswered.Restart();
        if (description.PendingChildren.FirstOrDefault() is { } child)
        {
            await LookAsync(child.WorkflowId, cancellation);
            return;
        }

        var progress = await ProgressOfAsync(client.GetWorkflowHandle(id), cancellation);
        var pending = description.PendingActivities;
        Show(progress ?? RunProgress.None, pending);
        NoteUnserved(progress is null && pending.Count == 0 ? QueueKind.Catalogue : UnservedKind(pending), asked);
    }

    /// <summary>Null when no worker answers for the workflows.</summary>
    private static async Task<RunProgress?> ProgressOfAsync(WorkflowHandle handle, CancellationToken cancellation)
    {
        try
        {
            return await handle.QueryAsync<RunProgress>(
                RunProgress.Query, [], new() { Rpc = ServerOutage.ShortCall(cancellation) });
        }
        catch (Exception error) when (error is RpcException or WorkflowQueryFailedException)
        {
            return null;
        }
    }

    /// <summary>Activities wait, and it is neither for a busy worker nor for the time of their next attempt.</summary>
    private static QueueKind? UnservedKind(IReadOnlyList<PendingActivityInfo> pending) =>
        pending.All(activity => activity.State == PendingActivityState.Scheduled)
        && pending.FirstOrDefault(activity => activity.LastFailure?.ApplicationFailureInfo?.NextRetryDelay is null) is { } waiting
            ? KindOf(waiting)
            : null;

    private void NoteUnserved(QueueKind? kind, long now)
    {
        unserved = kind is null ? null : unserved?.Kind == kind ? unserved : (kind.Value, now, false);
        if (unserved is { Told: false } queue && Stopwatch.GetElapsedTime(queue.Since) >= WorkerPatience)
        {
            display.Tell(
                $"No worker is listening on the queue {TaskQueues.Label(queue.Kind)}. " +
                $"Start one with 'mining worker --temporal {address}'. Still waiting.");
            unserved = queue with { Told = true };
        }
    }

    private void Show(RunProgress progress, IReadOnlyList<PendingActivityInfo> pending)
    {
        var beats =
            from activity in pending
            where activity is { State: PendingActivityState.Started, HeartbeatDetails.Payloads_.Count: 1 }
            let beat = client.Options.DataConverter.PayloadConverter.ToValue<TaskProgress>(activity.HeartbeatDetails.Payloads_[0])
            let before = progress.TaskOf(beat.Title)
            select new TaskProgress(beat.Title, before.Done + beat.Done, Math.Max(before.Total, beat.Total));
        foreach (var task in progress.Tasks.Concat(beats).GroupBy(task => task.Title).Select(same => same.Last()))
        {
            if (shownTasks.GetValueOrDefault(task.Title) != task)
            {
                shownTasks[task.Title] = task;
                display.Report(task.Title, task.Done, task.Total);
            }
        }

        var outages = pending.Select(activity => activity.LastFailure).Where(ActivityFailures.IsOutage)
            .Select(failure => $"Trying again after a fault: {failure.Message}");
        foreach (var message in progress.Messages.Concat(outages).Where(shownMessages.Add))
        {
            display.Tell(message);
        }
    }
}
