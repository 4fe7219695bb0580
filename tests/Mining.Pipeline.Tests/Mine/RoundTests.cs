using Mining.Corpus.Exports;
using Mining.Corpus.Storage;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Mine;
using Mining.Pipeline.Models;
using Mining.Pipeline.Train;
using Mining.Speech.Models;
using Mining.Workflows;
using Mining.Workflows.Runners;

namespace Mining.Pipeline.Tests.Mine;

public sealed class RoundTests : IDisposable
{
    private readonly TemporaryFolder source = new();
    private readonly WorkspaceRun run;

    public RoundTests()
    {
        source.Write("news.wav", Spoken.Of(Spoken.News[..4]).ToWav());
        source.Write("news.txt", string.Join(". ", Spoken.News[..4]));
        run = new WorkspaceRun(source.Root);
    }

    public void Dispose()
    {
        run.Dispose();
        source.Dispose();
    }

    [Fact]
    public async Task Too_little_speech_is_a_message_and_the_corpus_stands()
    {
        await run.MineAsync(lastRound: null);

        Assert.Contains(
            run.Messages, message => message.StartsWith("Too little speech matched", StringComparison.Ordinal));
        Assert.True(Assert.Single(run.Catalogue.Rounds.All()).AcceptedWords > 10);
        Assert.All(run.Catalogue.ToExport(), segment => Assert.Equal(1, segment.Speaker));
    }

    [Fact]
    public async Task A_second_run_mines_only_a_recording_whose_text_has_changed()
    {
        source.Write("news.txt", Spoken.News[0]);
        await run.MineAsync(lastRound: 0);
        Assert.Empty(await run.RunAsync((RoundActivities rounds) => rounds.NextRecordings(new RoundCursor(0, ""))));

        source.Write("news.txt", $"{Spoken.News[0]}. {Spoken.News[2]}");
        await run.MineAsync(lastRound: 0);

        Assert.Collection(
            run.Catalogue.ToExport(),
            first => Assert.StartsWith(first.Text, Spoken.News[0]),
            added => Assert.StartsWith(added.Text, Spoken.News[2]));
    }

    [Fact]
    public async Task A_workspace_keeps_its_round_and_segments_when_the_built_in_seed_changes()
    {
        await run.MineAsync(lastRound: 0);
        var (round, ids) = (run.Catalogue.Rounds.Current()!, run.Catalogue.Segments.Of(0).Select(segment => segment.Id).ToList());

        // As far as the workspace can tell, it was begun with another seed than the built-in one.
        var earlier = ModelFile.Voices;
        run.Workspace.Store.Write(round.ModelKey, file => file.Write(earlier.Bytes));
        await run.MineAsync(lastRound: 0);

        Assert.Equal(round, Assert.Single(run.Catalogue.Rounds.All()));
        Assert.Equal(ids, run.Catalogue.Segments.Of(0).Select(segment => segment.Id));
        Assert.Equal(earlier.Hash, run.Workspace.ModelOf(0).Hash);
    }

    [Fact]
    public async Task A_recording_that_cannot_be_mined_is_recorded_and_the_others_go_on()
    {
        var hash = FileStore.KeyOfFile(source.Write("tone.wav", Samples.Tone(440)));
        source.Write("tone.txt", Samples.Text);
        await CrawlWorkflow.CrawlAllAsync(run);
        File.WriteAllText(run.Workspace.Store.PathOf(hash), "damaged");

        await run.RunWorkflowAsync(
            new RoundWorkflow(), new RoundState(await run.RunAsync((RoundActivities rounds) => rounds.Begin())));

        var failure = Assert.Single(run.Catalogue.Failures.All());
        Assert.Equal(("mine", FileAddress.Of(source["tone.wav"])), (failure.Step, failure.Item));
        Assert.NotEmpty(run.Catalogue.ToExport());
    }

    [Fact]
    public async Task A_model_that_does_worse_on_held_out_segments_is_not_adopted_nor_trained_again()
    {
        await run.MineAsync(lastRound: 0);
        var seed = run.Catalogue.Rounds.Current()!;
        var job = new TrainingJob(1, "segments", RoundModels.Of(seed), new("en", null, []))
        {
            OfferedSeconds = seed.AcceptedSeconds,
        };

        Assert.Null(
            await run.RunAsync((TrainingPlanActivities training) =>
                training.Adopt(new TrainingResult(job, new RoundModels("worse.onnx", "worse"), 30, 31))));
        await run.MineAsync(lastRound: 3);

        Assert.Equal(seed, run.Catalogue.Rounds.Current());
        Assert.Equal(ModelFile.Seed.Hash, run.Workspace.ModelOf(null).Hash);
        Assert.Contains(run.Messages, message => message.Contains("did worse", StringComparison.Ordinal));
    }
}
