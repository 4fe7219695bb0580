using Mining.Corpus.Storage;
using Mining.Text;
using Mining.Workflows.Running;
using Temporalio.Api.WorkflowService.V1;
using Temporalio.Client;
using Temporalio.Exceptions;
using Temporalio.Worker;

namespace Mining.Workflows.Temporal;

/// <summary>Serves task queues until it is cancelled. A lost server is waited for.</summary>
public sealed class Workers(TemporalServer server, IRunProgress log)
{
    private static readonly TimeSpan BetweenChecks = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LeastRest = TimeSpan.FromSeconds(1);

    /// <summary>Serves the named queues, or all, on the workspace's machine.</summary>
    public async Task ServeAsync(Workspace workspace, IReadOnlyCollection<WorkKind> kinds, CancellationToken cancellation)
    {
        SharedWorkspace.RefusePasswords(workspace);
        var queues = await TaskQueues.OfAsync(workspace, cancellation);
        queues.Publish(workspace.Store);
        using var shared = new SharedWorkspace(workspace.Folder);
        await ServeAllAsync(queues, kinds.Count > 0 ? kinds : Enum.GetValues<WorkKind>(), Serve, cancellation);

        async Task Serve(TemporalClient client, WorkKind kind, CancellationToken stop)
        {
            using var turn = kind == WorkKind.Crawl ? await TakeCrawlTurnAsync(workspace, stop) : null;
            await ServeQueueAsync(client, queues, kind, shared, stop);
        }
    }

    /// <summary>Decodes, trains or both, on any machine that reaches the file store.</summary>
    public async Task ServeAsync(StoreWorkplace workplace, IReadOnlyCollection<WorkKind> kinds, CancellationToken cancellation)
    {
        WorkKind[] possible = [WorkKind.Decode, WorkKind.Train];
        if (kinds.Except(possible).Any())
        {
            throw new InputException("Crawl and catalogue need the workspace. With --store, name decode, train or both.");
        }

        var queues = await Waiting.ForAsync(
            () => TaskQueues.Read(workplace.Store),
            () => log.Tell($"No workspace has used {workplace.Store.Location} with Temporal yet. Waiting for its first worker."),
            cancellation);
        await ServeAllAsync(
            queues,
            kinds.Count > 0 ? kinds : possible,
            (client, kind, stop) => ServeQueueAsync(client, queues, kind, workplace, stop),
            cancellation);
    }

    private Task ServeAllAsync(
        TaskQueues queues,
        IReadOnlyCollection<WorkKind> kinds,
        Func<TemporalClient, WorkKind, CancellationToken, Task> serve,
        CancellationToken cancellation) => server.UseAsync(
        async client =>
        {
            var labels = kinds.Distinct().Select(TaskQueues.Label);
            log.Tell($"Serving {string.Join(", ", labels)} of {queues.Name} at {server.Address}.");
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            Task[] tasks = [.. kinds.Distinct().Select(kind => serve(client, kind, stop.Token)), WatchAsync(client, stop.Token)];
            await Task.WhenAny(tasks);
            await stop.CancelAsync();
            await Task.WhenAll(tasks);
        },
        cancellation);

    /// <summary>
    /// One process fetches for a workspace, so its rest between requests, and a host's Retry-After, hold for all workers.
    /// </summary>
    private async Task<IDisposable> TakeCrawlTurnAsync(Workspace workspace, CancellationToken cancellation)
    {
        var rest = TimeSpan.Zero;
        var turn = await Waiting.ForAsync(
            () => FileLock.TryTake(Path.Combine(workspace.Folder, "crawl.lock")),
            () =>
            {
                log.Tell("Another worker fetches for this workspace. This one takes over the queue crawl if that one ends.");
                rest = workspace.Settings.Sources.Select(source => source.Delay ?? LeastRest).Append(LeastRest).Max();
            },
            cancellation);

        // The other's last request may have been a moment ago.
        await Task.Delay(rest, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return turn;
    }

    private async Task ServeQueueAsync(
        TemporalClient client, TaskQueues queues, WorkKind kind, IWorkplace workplace, CancellationToken cancellation)
    {
        var steps = Declared.Steps.Values.Where(step => step.Kind == kind).ToList();
        var options = new TemporalWorkerOptions(queues.For(kind))
        {
            MaxConcurrentActivities = kind == WorkKind.Catalogue ? 2 : steps.Max(AtOnce),
            MaxHeartbeatThrottleInterval = HeartbeatProgress.Interval,

            // A cached workflow's next task goes to its last worker, which may have died. Short histories replay fast.
            MaxCachedWorkflows = 0,
        };
        steps.ForEach(step => options.AddActivity(StepActivity.Of(step, workplace, log)));
        foreach (var workflow in kind == WorkKind.Catalogue ? Declared.Workflows() : [])
        {
            options.AddWorkflow(workflow);
        }

        using var worker = new TemporalWorker(client, options);
        await worker.ExecuteAsync(cancellation);

        static int AtOnce(IStep step) => step.InBatches ? 1 : step.Taking<object>().Parallelism;
    }

    /// <summary>The SDK polls a lost server in silence for ever, which is right, but someone should be told.</summary>
    private async Task WatchAsync(TemporalClient client, CancellationToken cancellation)
    {
        for (var answered = true; ;)
        {
            await Task.Delay(BetweenChecks, cancellation);
            var answers = await AnswersAsync(client, cancellation);
            if (answers != answered)
            {
                log.Tell($"The Temporal server at {server.Address} {(answers ? "is back" : "does not answer. Waiting for it")}.");
            }

            answered = answers;
        }
    }

    private static async Task<bool> AnswersAsync(TemporalClient client, CancellationToken cancellation)
    {
        try
        {
            await client.WorkflowService.GetSystemInfoAsync(new GetSystemInfoRequest(), Silence.Briefly(cancellation));
            return true;
        }
        catch (RpcException error)
        {
            cancellation.ThrowIfCancellationRequested();
            return !Silence.Is(error);
        }
    }
}
