using Mining.Pipeline.Activities;
using Mining.Pipeline.Maintenance;
using Mining.Pipeline.Workspaces;
using Mining.Workflows.Runners;
using Temporalio.Api.Enums.V1;
using Temporalio.Client;
using Temporalio.Exceptions;

namespace Mining.Workflows.Temporal;

/// <summary>Starts a workspace's one workflow on a server, or joins it, and waits for its end.</summary>
public sealed class TemporalRun(TemporalServer server, Workspace workspace, IRunProgress progress)
{
    /// <summary>The main job.</summary>
    public Task RunAsync(int? lastRound, CancellationToken cancellation, DateTimeOffset? deadline = null) =>
        FollowAsync(new RunWorkflow(), new RunState(lastRound, deadline), mayJoin: true, cancellation);

    /// <summary>Tries failures again, after any run that is under way.</summary>
    public Task RetryAsync(RetryChoice choice, CancellationToken cancellation) =>
        FollowAsync(new RetryWorkflow(), choice, mayJoin: false, cancellation);

    /// <summary>Asks the run under way to stop, and tells whether there was one.</summary>
    public static Task<bool> CancelAsync(TemporalServer server, Workspace workspace, CancellationToken cancellation) =>
        server.UseAsync(
            async client => await CancelAsync(client.GetWorkflowHandle((await TaskQueues.OfAsync(workspace, cancellation)).Name)),
            cancellation);

    internal static async Task<bool> IsRunningAsync(WorkflowHandle run)
    {
        try
        {
            return (await run.DescribeAsync()).Status == WorkflowExecutionStatus.Running;
        }
        catch (RpcException error) when (TemporalServer.LacksItem(error))
        {
            return false;
        }
    }

    private static async Task<bool> CancelAsync(WorkflowHandle run)
    {
        try
        {
            var running = await IsRunningAsync(run);
            await (running ? run.CancelAsync() : Task.CompletedTask);
            return running;
        }
        catch (RpcException error) when (TemporalServer.LacksItem(error))
        {
            return false;
        }
    }

    private async Task FollowAsync<TState>(
        SteppedWorkflow<TState> workflow, TState state, bool mayJoin, CancellationToken cancellation)
        where TState : class
    {
        SharedWorkspace.RefusePasswords(workspace);
        using var share = SharedWorkspace.TryShare(workspace.Folder) ?? throw new IOException(
            $"{workspace.Folder} is busy: a run without Temporal is working in it. Wait for that run to end, or stop it.");
        var queues = await TaskQueues.OfAsync(workspace, cancellation);
        var input = new WorkflowInput<TState>(queues, state, RunProgress.None, IsRoot: true);
        try
        {
            await server.UseAsync(client => StartOrJoinAsync(client, workflow.Name, input, mayJoin, cancellation), cancellation);
        }
        catch (WorkflowFailedException failed)
        {
            throw ActivityFailures.ForUser(failed);
        }
        catch (OperationCanceledException)
        {
            throw new IOException($"The {workflow.Name} goes on. 'mining run --temporal {server.Address} --cancel' stops it.");
        }
    }

    private async Task StartOrJoinAsync<TState>(
        TemporalClient client, string name, WorkflowInput<TState> input, bool mayJoin, CancellationToken cancellation)
    {
        var id = input.Queues.Name;
        if (await SearchAttributeRegistration.TryAsync(client, progress.Tell))
        {
            input = input with { Language = workspace.Settings.Language };
        }

        var options = new WorkflowOptions(id, input.Queues.For(QueueKind.Catalogue))
        {
            Rpc = new() { CancellationToken = cancellation },
        };
        while (true)
        {
            var watch = new RunMonitor(client, server.Address, progress);
            try
            {
                var started = await client.StartWorkflowAsync(name, [input], options);
                progress.Tell($"Started {id}.");
                await watch.UntilEndAsync(started, cancellation);
                return;
            }
            catch (WorkflowAlreadyStartedException earlier)
            {
                var other = new WorkflowHandle(client, id, ResultRunId: earlier.RunId);
                var type = (await other.DescribeAsync()).WorkflowType;
                if (mayJoin && type == name)
                {
                    progress.Tell($"Joining the run under way, {id}, with the options that it was started with.");
                    await watch.UntilEndAsync(other, cancellation);
                    return;
                }

                progress.Tell($"A {type} is under way. This {name} starts after it.");
                await EndOfAsync(watch, other, cancellation);
            }
        }
    }

    private async Task EndOfAsync(RunMonitor watch, WorkflowHandle other, CancellationToken cancellation)
    {
        try
        {
            await watch.UntilEndAsync(other, cancellation);
        }
        catch (WorkflowFailedException failed)
        {
            progress.Tell(ActivityFailures.ForUser(failed).Message);
        }
    }
}
