using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Mining.Corpus.Storage;
using Mining.Pipeline;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Execution;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Models;
using Mining.Workflows.Runners;
using Temporalio.Api.WorkflowService.V1;
using Temporalio.Client;
using Temporalio.Exceptions;
using Temporalio.Extensions.Hosting;

namespace Mining.Workflows.Temporal;

/// <summary>Serves task queues until it is cancelled. A lost server is waited for.</summary>
public sealed class Workers(TemporalServer server, IRunProgress log)
{
    // Four downloads of each source that is being crawled, and the live streams.
    private const int CrawlSlots = (4 * CrawlWorkflow.SourcesAtOnce) + 16;

    private static readonly TimeSpan BetweenChecks = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LeastRest = TimeSpan.FromSeconds(1);

    /// <summary>The queues that a user names.</summary>
    public static IReadOnlyList<QueueKind> NamedQueues { get; } =
        [QueueKind.Catalogue, QueueKind.Crawl, QueueKind.Decode, QueueKind.Train];

    internal static IReadOnlyList<Type> WorkflowClasses { get; } =
    [
        typeof(NightWorkflow), typeof(RunWorkflow), typeof(CrawlWorkflow), typeof(RoundWorkflow), typeof(TrainingWorkflow),
        typeof(AgreementWorkflow), typeof(RetryWorkflow),
    ];

    internal OutagePolicy Outages { get; init; } = OutagePolicy.Default;

    /// <summary>Serves the named queues, or all, on the workspace's machine.</summary>
    public async Task ServeAsync(Workspace workspace, IReadOnlyCollection<QueueKind> kinds, CancellationToken cancellation)
    {
        SharedWorkspace.RefusePasswords(workspace);
        var queues = await TaskQueues.OfAsync(workspace, cancellation);
        RemoteRun.NoteServer(workspace, server);
        await OutlastingAsync(
            () =>
            {
                queues.Publish(workspace.Store);
                return queues;
            },
            cancellation);
        using var shared = new SharedWorkspace(workspace.Folder);
        await ServeAllAsync(queues, kinds.Count > 0 ? kinds : NamedQueues, Serve, cancellation);

        async Task Serve(TemporalClient client, QueueKind kind, CancellationToken stop)
        {
            using var turn = kind == QueueKind.Crawl ? await TakeCrawlTurnAsync(workspace, stop) : null;
            await ServeQueueAsync(client, queues, kind, new ActivityInterceptor(shared.LeaseAsync, log, Outages), stop);
        }
    }

    /// <summary>Decodes, trains or both, on any machine that reaches the file store.</summary>
    public async Task ServeAsync(
        FileStore store, Device device, string cacheFolder, IReadOnlyCollection<QueueKind> kinds,
        CancellationToken cancellation)
    {
        QueueKind[] possible = [QueueKind.Decode, QueueKind.Train];
        if (kinds.Except(possible).Any())
        {
            throw new InputException("Crawl and catalogue need the workspace. With --store, name decode, train or both.");
        }

        var queues = await OutlastingAsync(
            () => TaskQueues.Read(store),
            cancellation,
            $"No workspace has used {store.Location} with Temporal yet. Waiting for its first worker.");
        using var services = PipelineServices.For(store, device, cacheFolder);
        var interceptor = new ActivityInterceptor((_, _) => Task.FromResult(new ServicesLease(services)), log, Outages);
        await ServeAllAsync(
            queues,
            kinds.Count > 0 ? kinds : possible,
            (client, kind, stop) => ServeQueueAsync(client, queues, kind, interceptor, stop),
            cancellation);
    }

    /// <summary>A worker that starts during an outage of the store waits for its end.</summary>
    private Task<TaskQueues> OutlastingAsync(Func<TaskQueues?> attempt, CancellationToken cancellation, string waiting = "") =>
        Polling.UntilAsync(
            () =>
            {
                try
                {
                    return attempt();
                }
                catch (Exception error) when (RunFaults.IsTransient(error))
                {
                    waiting = $"Waiting for the store. {error.Message}";
                    return null;
                }
            },
            () => log.Tell(waiting),
            cancellation);

    private Task ServeAllAsync(
        TaskQueues queues,
        IReadOnlyCollection<QueueKind> kinds,
        Func<TemporalClient, QueueKind, CancellationToken, Task> serve,
        CancellationToken cancellation) => server.UseAsync(
        async client =>
        {
            var labels = kinds.Distinct().Select(TaskQueues.Label);
            log.Tell($"Serving {string.Join(", ", labels)} of {queues.Name} at {server.Address}.");
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            var served = kinds.Union(kinds.Contains(QueueKind.Catalogue) ? [QueueKind.Trainer] : []);
            Task[] tasks = [.. served.Select(kind => serve(client, kind, stop.Token)), WatchAsync(client, stop.Token)];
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
        var turn = await Polling.UntilAsync(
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

    private static async Task ServeQueueAsync(
        TemporalClient client, TaskQueues queues, QueueKind kind, ActivityInterceptor interceptor, CancellationToken stop)
    {
        // Release dba0dcb scheduled a user's trainer on the catalogue's queue, where one may still be pending.
        var activities = PipelineServices.Activities
            .Where(activity => activity.Queue == kind || (activity.Queue, kind) is (QueueKind.Trainer, QueueKind.Catalogue))
            .ToList();
        var services = new ServiceCollection().AddLogging().AddSingleton<ITemporalClient>(client);
        var builder = services.AddHostedTemporalWorker(queues.For(kind)).ConfigureOptions(options =>
        {
            options.Interceptors = [interceptor];
            options.MaxConcurrentActivities = kind switch
            {
                QueueKind.Catalogue => 2,
                QueueKind.Crawl => CrawlSlots,
                _ => activities.Max(each => each.Parallelism),
            };

            // A cached workflow's next task goes to its last worker, which may have died, and waits there for so long.
            options.StickyQueueScheduleToStartTimeout = TimeSpan.FromSeconds(1);
            options.MaxCachedWorkflows = 50;
        });
        foreach (var type in activities.Select(activity => activity.Class).Distinct())
        {
            builder.AddScopedActivities(type);
        }

        foreach (var type in kind == QueueKind.Catalogue ? WorkflowClasses : [])
        {
            builder.AddWorkflow(type);
        }

        await using var provider = services.BuildServiceProvider();
        var worker = (TemporalWorkerService)provider.GetRequiredService<IHostedService>();
        await worker.StartAsync(stop);
        await worker.ExecuteTask!;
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
            await client.WorkflowService.GetSystemInfoAsync(new GetSystemInfoRequest(), ServerOutage.ShortCall(cancellation));
            return true;
        }
        catch (RpcException error)
        {
            cancellation.ThrowIfCancellationRequested();
            return !ServerOutage.Caused(error);
        }
    }
}
