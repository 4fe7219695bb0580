using System.Text.RegularExpressions;
using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Maintenance;
using Mining.Workflows.Temporal;
using Temporalio.Workflows;

namespace Mining.Workflows.Tests.Temporal;

/// <summary>With MINING_RECORD_HISTORIES set to a folder, this also records for <see cref="ReplayTests"/>.</summary>
public sealed partial class EveryWorkflowTests(TestServer server) : IClassFixture<TestServer>, IDisposable
{
    private readonly LoopbackSite site = new();

    public void Dispose() => site.Dispose();

    [ServerFact]
    public async Task A_night_mines_and_trains_on_a_worker_that_has_only_the_store()
    {
        PublishThreeMinutes();
        await using var cluster = new Cluster(server, site.Address, "\ntraining:\n  passes: 1\n");
        cluster.StartWorker(QueueKind.Catalogue, QueueKind.Crawl);
        cluster.StartStoreWorker(cluster.Workspace.Store);

        var night = await cluster.NightAsync(1);
        var run = await cluster.LatestHistoriesAsync();
        await cluster.Run.RetryAsync(new RetryChoice([], null), cluster.Stop);

        var histories = run.Concat(await cluster.LatestHistoriesAsync()).Append(night).DistinctBy(one => one.Workflow).ToList();
        Assert.Equal(2, cluster.Workspace.Catalogue.Rounds.All().Count);
        Assert.True(Assert.Single(new AgreementPasses(cluster.Workspace.Catalogue).All()).SpeechSeconds > 5);
        Assert.Equal(
            Workers.WorkflowClasses.Select(type => WorkflowDefinition.Create(type).Name).Order(),
            histories.Select(one => one.Workflow).Order());
        if (Environment.GetEnvironmentVariable("MINING_RECORD_HISTORIES") is { Length: > 0 } folder)
        {
            histories.ForEach(one => File.WriteAllText(Path.Combine(folder, $"{one.Workflow}.json"), WithoutThisMachine(one)));
        }
    }

    /// <summary>Stack traces hold the paths of the sources. Each event gets a line, for the sake of diffs.</summary>
    private static string WithoutThisMachine(RecordedHistory history) =>
        StackTrace().Replace(history.ToJson(), "\"stackTrace\": \"\"").Replace(" { \"eventId\"", "\n{ \"eventId\"") + "\n";

    [GeneratedRegex("""
        "stackTrace": "(\\.|[^"\\])*"
        """)]
    private static partial Regex StackTrace();

    private void PublishThreeMinutes()
    {
        const int Stories = 6;
        site.Put("", Samples.Listing([.. Enumerable.Range(0, Stories + 2).Select(number => $"story-{number}")]));
        site.Put($"story-{Stories}", Samples.Story("missing.wav"));
        site.Put($"story-{Stories + 1}", Samples.Story("talk.wav", ""));
        site.Put("talk.wav", Spoken.Of(Spoken.News[..3].Reverse()).ToWav());
        for (var number = 0; number < Stories; number++)
        {
            // Each has an order of its own, as recordings that sound alike count once.
            string[] sentences = [.. Spoken.News[number..], .. Spoken.News[..number]];
            site.Put($"story-{number}", Samples.Story($"{number}.wav", string.Join(". ", sentences)));
            site.Put($"{number}.wav", Spoken.Of(sentences).ToWav());
        }
    }
}
