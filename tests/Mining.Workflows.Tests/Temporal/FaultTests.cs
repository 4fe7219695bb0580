using System.Diagnostics;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Workspaces;
using Mining.Workflows.Runners;
using Mining.Workflows.Temporal;
using Temporalio.Api.Enums.V1;

namespace Mining.Workflows.Tests.Temporal;

public sealed class FaultTests(TestServer server) : IClassFixture<TestServer>, IDisposable
{
    private readonly LoopbackSite site = new();
    private readonly ManualResetEventSlim released = new();

    public void Dispose()
    {
        released.Set();
        site.Dispose();
    }

    [ServerFact]
    public async Task A_run_outlasts_an_outage_of_the_store_and_is_one_night()
    {
        Publish(waits: false);
        await using var cluster = new Cluster(server, site.Address);
        cluster.StartWorker();
        await cluster.Run.RunAsync(0, cluster.Stop);
        var store = cluster.Workspace.Store.Location;
        Directory.Move(store, $"{store}-away");

        var run = cluster.Run.RunAsync(0, cluster.Stop);
        await cluster.ToldAsync("begin-night, attempt 2");
        Directory.Move($"{store}-away", store);
        await run;

        Assert.Equal([null, null], cluster.Workspace.Catalogue.Nights.Latest(9).Select(night => night.Error));
        Assert.Empty(cluster.Workspace.Catalogue.Failures.All());
    }

    [ServerFact]
    public async Task Nothing_may_be_deleted_while_a_run_is_under_way_though_no_activity_runs_here()
    {
        Publish(waits: false);
        await using var cluster = new Cluster(server, site.Address);
        cluster.StartWorker(QueueKind.Catalogue, QueueKind.Crawl);
        using var watching = CancellationTokenSource.CreateLinkedTokenSource(cluster.Stop);
        var run = cluster.Run.RunAsync(0, watching.Token);
        await cluster.ToldAsync("No worker is listening on the queue decode");
        await watching.CancelAsync();
        await Assert.ThrowsAsync<IOException>(() => run);
        using var locked = cluster.Workspace.Lock();

        var busy = await Assert.ThrowsAsync<IOException>(() => RemoteRun.RequireNoneAsync(cluster.Workspace, cluster.Stop));
        Assert.Contains("is under way", busy.Message);

        var name = (await TaskQueues.OfAsync(cluster.Workspace, cluster.Stop)).Name;
        await cluster.Server.UseAsync(client => client.GetWorkflowHandle(name).TerminateAsync(), cluster.Stop);
        await RemoteRun.RequireNoneAsync(cluster.Workspace, cluster.Stop);
    }

    [ServerFact]
    public async Task A_step_that_hangs_sends_no_heartbeat_and_is_tried_again()
    {
        using var tapes = new TemporaryFolder();
        tapes.Write("a.wav", Samples.Tone(440));
        // Opening a named pipe blocks until it has a writer.
        await Process.Start("mkfifo", tapes["a.txt"]).WaitForExitAsync();
        await using var cluster = new Cluster(server, tapes.Root, "\ntemporal:\n  heartbeat_timeout: 3s\n");
        cluster.StartWorker();
        var run = cluster.Run.RunAsync(0, cluster.Stop);
        var id = $"{(await TaskQueues.OfAsync(cluster.Workspace, cluster.Stop)).Name}-crawl" +
            new WorkflowSubject(FileAddress.Of(tapes.Root)).IdSuffix;

        var failure = await cluster.Server.UseAsync(
            async client =>
            {
                await Polling.UntilAsync(() => cluster.Workspace.Catalogue.Frontier.Waiting(FileAddress.Of(tapes.Root), 9)
                    .FirstOrDefault(address => address.EndsWith(".wav", StringComparison.Ordinal)), () => { }, cluster.Stop);
                while (true)
                {
                    await Task.Delay(2000, cluster.Stop);
                    var described = await client.WorkflowService.DescribeWorkflowExecutionAsync(
                        new() { Namespace = client.Options.Namespace, Execution = new() { WorkflowId = id } });
                    if (described.PendingActivities is [{ LastFailure.TimeoutFailureInfo: { } timedOut }])
                    {
                        return timedOut.TimeoutType;
                    }
                }
            },
            cluster.Stop);
        File.Move(tapes["a.txt"], tapes[".pipe"]);
        tapes.Write("a.txt", Samples.Text);
        await Process.Start("sh", ["-c", ": 1<>\"$0\"", tapes[".pipe"]]).WaitForExitAsync();
        await run;

        Assert.Equal(TimeoutType.Heartbeat, failure);
    }

    [ServerFact]
    public async Task A_deadline_ends_the_run_with_no_failure()
    {
        Publish(waits: true);
        await using var cluster = new Cluster(server, site.Address, "\ndeadline: 8s\ntemporal:\n  heartbeat_timeout: 5s\n");
        cluster.StartWorker();

        await cluster.Run.RunAsync(0, cluster.Stop);

        Assert.True(cluster.Workspace.Catalogue.Nights.Latest(1) is [{ OutOfTime: true, Error: null, Ended: not null }]);
        Assert.Empty(cluster.Workspace.Catalogue.Failures.All());
    }

    [ServerFact]
    public async Task A_run_of_many_sources_crawls_them_side_by_side_and_continues_as_new()
    {
        const int Sources = 40;
        using var slow = new LoopbackSite();
        slow.Generate = path =>
            SpinWait.SpinUntil(() => site.Requests.Count > 9, TimeSpan.FromSeconds(50)) && path == "" ? "<p>Late" : null;
        site.Generate = path => path.EndsWith('/') ? $"<p>{path}" : null;
        var others = string.Concat(Enumerable.Range(0, Sources).Select(number => $"\n  - {site.Address}{number}/"));
        await using var cluster = new Cluster(server, slow.Address);
        var settings = Path.Combine(cluster.Workspace.Folder, Workspace.SettingsName);
        File.WriteAllText(settings, $"language: en\nsources:\n  - {slow.Address}{others}");
        cluster.StartWorker();

        await cluster.Run.RunAsync(0, cluster.Stop);

        Assert.Equal((Sources + 1, 0), (cluster.Workspace.Catalogue.Pages.Count(), cluster.Workspace.Catalogue.Failures.Count()));
        var runs = (await cluster.LatestHistoriesAsync()).Where(history => history.Workflow == "run").ToList();
        Assert.True(runs.Count > 1);
        foreach (var history in runs)
        {
            Assert.Null(await history.DisagreementAsync(cluster.Stop));
        }
    }

    private void Publish(bool waits)
    {
        site.Put("", Samples.Listing("a.html"));
        site.Put("a.wav", Samples.Tone(440));
        site.Generate = path =>
            path == "a.html" && (!waits || released.Wait(TimeSpan.FromMinutes(2))) ? Samples.Story("a.wav") : null;
    }
}
