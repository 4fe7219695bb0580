using System.Collections.Concurrent;
using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Models;
using Mining.Workflows.Runners;
using Mining.Workflows.Temporal;

namespace Mining.Workflows.Tests.Temporal;

/// <summary>A new workspace on a server, with workers in this process.</summary>
internal sealed class Cluster : IRunProgress, IAsyncDisposable
{
    public const string Identity = "test";

    private readonly TemporaryFolder folder = new();
    private readonly CancellationTokenSource stop = new(TimeSpan.FromMinutes(10));
    private readonly List<Task> workers = [];

    public Cluster(TestServer server, string source, string moreSettings = "")
    {
        File.AppendAllText(Workspace.Create(folder.Root, "en", [source]), moreSettings);
        Workspace = Workspace.Open(folder.Root);
        Server = new TemporalServer(server.Address, Workspace.Settings.Temporal) { Identity = Identity };
        Run = new TemporalRun(Server, Workspace, this);
    }

    public Workspace Workspace { get; }

    public TemporalServer Server { get; }

    public TemporalRun Run { get; }

    public OutagePolicy Outages { get; init; } = OutagePolicy.Default;

    public CancellationToken Stop => stop.Token;

    public ConcurrentQueue<string> Messages { get; } = new();

    public void StartWorker(params QueueKind[] kinds) =>
        workers.Add(new Workers(Server, this) { Outages = Outages }.ServeAsync(Workspace, kinds, Stop));

    public void StartStoreWorker(FileStore store) =>
        workers.Add(new Workers(Server, this) { Outages = Outages }.ServeAsync(store, Device.Cpu, folder["elsewhere"], [], Stop));

    public Task ToldAsync(string beginning) => Polling.UntilAsync(
        () => Messages.FirstOrDefault(message => message.StartsWith(beginning, StringComparison.Ordinal)), () => { }, Stop);

    /// <summary>Does what a schedule does when its time comes, and waits for the end.</summary>
    public async Task<RecordedHistory> NightAsync(int lastRound)
    {
        var queues = await TaskQueues.OfAsync(Workspace, Stop);
        return await Server.UseAsync(
            async client =>
            {
                Assert.True(await SearchAttributeRegistration.TryAsync(client, Tell));
                var night = await client.StartWorkflowAsync(
                    (NightWorkflow workflow) => workflow.RunAsync(queues, new RoundCap(lastRound), "en"),
                    new($"{queues.Name}-night", queues.For(QueueKind.Catalogue)));
                Assert.True(await night.GetResultAsync(rpcOptions: new() { CancellationToken = Stop }));
                return new RecordedHistory(await night.FetchHistoryAsync());
            },
            Stop);
    }

    public async Task<IReadOnlyList<RecordedHistory>> LatestHistoriesAsync()
    {
        var histories = new List<RecordedHistory>();
        await Histories.VisitLatestAsync(Server, Workspace, history => Task.Run(() => histories.Add(history)), Stop);
        return histories;
    }

    public void Report(string title, long done, long total)
    {
    }

    public void Tell(string message) => Messages.Enqueue(message);

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await Task.WhenAll(workers).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stop.Dispose();
        Workspace.Dispose();
        folder.Dispose();
    }
}
