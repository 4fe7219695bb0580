using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Maintenance;
using Mining.Pipeline.Tests;
using Mining.Workflows.Runners;
using Mining.Workflows.Temporal;
using Temporalio.Client;

namespace Mining.Workflows.Tests.Temporal;

public sealed class ServerTests(TestServer server) : IClassFixture<TestServer>, IDisposable
{
    private readonly LoopbackSite site = new();

    public void Dispose() => site.Dispose();

    [ServerFact]
    public async Task Two_workers_mine_what_the_embedded_runner_does_and_one_of_them_fetches()
    {
        site.Put("", Samples.Story("news.wav", string.Join(". ", Spoken.News[..3])));
        site.Put("news.wav", Spoken.Of(Spoken.News[..3]).ToWav());
        using var embedded = new WorkspaceRun(site.Address);
        await using var cluster = new Cluster(server, site.Address);
        cluster.StartWorker();
        cluster.StartWorker();

        await cluster.Run.RunAsync(0, cluster.Stop);
        await embedded.MineAsync(0);

        Assert.NotEmpty(Accepted(embedded.Catalogue));
        Assert.Equal(Accepted(embedded.Catalogue), Accepted(cluster.Workspace.Catalogue));
        Assert.Single(cluster.Messages, message => message.StartsWith("Another worker fetches", StringComparison.Ordinal));
    }

    [ServerFact]
    public async Task An_operator_finds_workflows_by_language_source_and_round_and_sees_each_activitys_item()
    {
        site.Put("", Samples.Story("tone.wav"));
        site.Put("tone.wav", Samples.Tone(440));
        await using var cluster = new Cluster(server, site.Address);
        cluster.StartWorker();
        await cluster.Run.RunAsync(0, cluster.Stop);
        var name = (await TaskQueues.OfAsync(cluster.Workspace, cluster.Stop)).Name;
        Task<T> AskAsync<T>(string id, Func<WorkflowHandle, Task<T>> ask) =>
            cluster.Server.UseAsync(client => ask(client.GetWorkflowHandle($"{name}-{id}")), cluster.Stop);
        var crawlId = $"crawl-{new Uri(site.Address).Authority}";

        var crawl = (await AskAsync(crawlId, handle => handle.DescribeAsync())).TypedSearchAttributes;
        var round = (await AskAsync("round-0", handle => handle.DescribeAsync())).TypedSearchAttributes;
        var download = (await AskAsync(crawlId, handle => handle.FetchHistoryAsync())).Events
            .Single(each => each.ActivityTaskScheduledEventAttributes?.ActivityType.Name == Failures.Download);

        Assert.Equal(("en", site.Address), (crawl.Get(WorkflowSubject.LanguageKey), crawl.Get(WorkflowSubject.SourceKey)));
        Assert.Equal(("en", 0), (round.Get(WorkflowSubject.LanguageKey), round.Get(WorkflowSubject.RoundKey)));
        Assert.Equal($"\"{site.Address}tone.wav\"", download.UserMetadata.Summary.Data.ToStringUtf8());
    }

    [ServerFact]
    public async Task A_dead_link_is_asked_for_once_and_listed_until_a_retry_finds_it()
    {
        site.Put("", Samples.Story("late.wav"));
        await using var cluster = new Cluster(server, site.Address);
        cluster.StartWorker();

        await cluster.Run.RunAsync(0, cluster.Stop);

        var failure = Assert.Single(cluster.Workspace.Catalogue.Failures.All());
        Assert.Equal((Failures.Download, $"{site.Address}late.wav", 1), (failure.Step, failure.Item, failure.Attempts));
        Assert.Single(site.Requests, "404 late.wav");

        site.Put("late.wav", Samples.Tone(440));
        await cluster.Run.RetryAsync(new RetryChoice([], null), cluster.Stop);

        Assert.Empty(cluster.Workspace.Catalogue.Failures.All());
    }

    [ServerFact]
    public async Task A_run_says_which_queue_lacks_a_worker_and_can_be_joined_and_cancelled()
    {
        await using var cluster = new Cluster(server, site.Address);
        cluster.StartWorker(QueueKind.Catalogue);
        var first = cluster.Run.RunAsync(0, cluster.Stop);
        await cluster.ToldAsync("No worker is listening on the queue crawl");
        var second = cluster.Run.RunAsync(0, cluster.Stop);
        await cluster.ToldAsync("Joining");
        Assert.Throws<IOException>(cluster.Workspace.Lock);

        Assert.True(await TemporalRun.CancelAsync(cluster.Server, cluster.Workspace, cluster.Stop));

        Assert.Contains("stopped on the server", (await Assert.ThrowsAsync<IOException>(() => first)).Message);
        await Assert.ThrowsAsync<IOException>(() => second);
        Assert.NotNull(Assert.Single(cluster.Workspace.Catalogue.Nights.Latest(1)).Error);
    }

    [ServerFact]
    public async Task Unusable_input_ends_the_run_with_the_embedded_runners_error()
    {
        await using var cluster = new Cluster(server, site.Address);
        cluster.StartWorker();

        var error = await Assert.ThrowsAsync<InputException>(() => cluster.Run.RunAsync(0, cluster.Stop));

        Assert.StartsWith("A source cannot be read", error.Message);
    }

    [ServerFact]
    public async Task A_worker_that_has_lost_the_store_for_good_ends_the_run_and_no_item_is_blamed()
    {
        site.Put("", Samples.Story("tone.wav"));
        site.Put("tone.wav", Samples.Tone(440));
        using var disk = new TemporaryFolder();
        using var mounted = FileStore.Open(disk["mounted"], disk["cache"]);
        await using var cluster = new Cluster(server, site.Address) { Outages = new(Attempts: 2, TimeSpan.Zero) };
        (await TaskQueues.OfAsync(cluster.Workspace, cluster.Stop)).Publish(mounted);
        cluster.StartStoreWorker(mounted);
        await cluster.ToldAsync("Serving decode");
        Directory.Delete(disk["mounted"], recursive: true);
        cluster.StartWorker(QueueKind.Catalogue, QueueKind.Crawl);

        var error = await Assert.ThrowsAsync<IOException>(() => cluster.Run.RunAsync(0, cluster.Stop));

        Assert.Contains("has gone", error.Message);
        Assert.Empty(cluster.Workspace.Catalogue.Failures.All());
    }

    [ServerFact]
    public async Task A_long_crawl_continues_as_new_and_misses_nothing()
    {
        const int Stories = 450;
        site.Put("", Samples.Listing([.. Enumerable.Range(0, Stories).Select(number => $"story-{number}")]));
        site.Generate = path => path.StartsWith("story", StringComparison.Ordinal) ? Samples.Story($"audio/{path}.wav") : null;
        await using var cluster = new Cluster(server, site.Address);
        cluster.StartWorker();

        await cluster.Run.RunAsync(0, cluster.Stop);

        var histories = await cluster.LatestHistoriesAsync();
        Assert.Equal(Stories, cluster.Workspace.Catalogue.Failures.All().Count);
        Assert.True(histories.Count(history => history.Workflow == "crawl") > 1);
        foreach (var history in histories)
        {
            Assert.InRange(history.Events, 1, 4096);
            Assert.Null(await history.DisagreementAsync(cluster.Stop));
        }
    }

    private static List<(long, long, string)> Accepted(Catalogue catalogue) =>
        [.. catalogue.Segments.Accepted(0).Select(segment => (segment.StartSample, segment.EndSample, segment.Text))];
}
