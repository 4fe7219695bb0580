using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Mine;
using Mining.Pipeline.Models;
using Mining.Pipeline.Train;
using Mining.Speech.Segmentation;
using Mining.Workflows.Runners;

namespace Mining.Pipeline.Tests.Train;

/// <summary>The real steps that plan, adopt and finish rounds, around mining and training whose results are given.</summary>
public sealed class StoppingRuleTests : IDisposable
{
    private static readonly Recording Show = new(FileStore.KeyOfInputs("show"), 3600 * Recording.SampleRate);

    private readonly WorkspaceRun run = new("http://radio.test/");

    public StoppingRuleTests()
    {
        run.Catalogue.Pages.Save("source", "page", new CrawledPage("page", "", "", "text", ["audio"]));
        run.Catalogue.Audio.Downloaded("audio", Show);
        run.Workspace.Store.Write(Show.Hash, _ => { });
        run.Catalogue.Rounds.Save(new Round { Number = 0, ModelKey = "seed", Adopted = true });
    }

    public void Dispose() => run.Dispose();

    [Fact]
    public async Task The_cap_holds_over_runs_until_it_is_raised_or_enough_new_speech_has_come()
    {
        await AcceptAsync(100);
        Assert.False(await TrainsAsync(cap: 0));
        Assert.True(await TrainsAsync(cap: 1, thenAccepted: 120));
        Assert.False(await TrainsAsync(cap: 1));
        Assert.True(await TrainsAsync(cap: 2, thenAccepted: 140));

        await AcceptAsync(160);
        Assert.False(await TrainsAsync(cap: 2));
        await AcceptAsync(180);
        Assert.False(await TrainsAsync(cap: 0));
        Assert.True(await TrainsAsync(cap: 2, thenAccepted: 200));
        Assert.True(await TrainsAsync(cap: 2, thenAccepted: 300));
        Assert.False(await TrainsAsync(cap: 2));
        Assert.Equal([0, 1, 2, 1, 2], run.Catalogue.Rounds.All().Select(round => round.ConsecutiveRounds));
    }

    [Theory]
    [InlineData(101)]
    [InlineData(null)]
    public async Task After_a_round_that_added_little_or_did_worse_a_little_new_speech_trains_nothing(int? thenAccepted)
    {
        await AcceptAsync(100);
        Assert.True(await TrainsAsync(cap: 3, thenAccepted));

        await AcceptAsync(115);
        Assert.False(await TrainsAsync(cap: 3));
        await AcceptAsync(130);
        Assert.True(await TrainsAsync(cap: 3));
    }

    [Fact]
    public async Task A_round_states_the_speech_that_it_learned_from_and_its_streak_counts_all_that_was_accepted()
    {
        await AcceptAsync(240);
        Assert.True(await TrainsAsync(cap: 3, thenAccepted: 240));

        // A twelfth is held out.
        Assert.Equal((1200, 1100), (run.Catalogue.Rounds.Find(1)!.OfferedSeconds, run.Catalogue.Rounds.Find(1)!.TrainedSeconds));
        Assert.False(await TrainsAsync(cap: 3));
    }

    [Fact]
    public async Task Freeing_superseded_rounds_keeps_the_corpus_and_which_models_learned_from_a_recording()
    {
        var superseded = new SupersededRounds(run.Catalogue);
        await AcceptAsync(100);
        Assert.Equal(0, superseded.Bytes());
        Assert.True(await TrainsAsync(cap: 1, thenAccepted: 120));
        Assert.InRange(superseded.Bytes(), 100 * 40, 100 * 300);

        superseded.Free();

        Assert.Equal((0, 0), (run.Catalogue.Segments.Of(0).Count, superseded.Bytes()));
        Assert.Equal(Enumerable.Repeat(1, 120), run.Catalogue.Segments.In(Show.Hash).Select(each => each.Words.Count));
        Assert.Equal(100, run.Catalogue.Rounds.Find(0)!.AcceptedSegments);
        Assert.Equal([1], new Forgetting(run.Catalogue).Preview(run.Catalogue.Recordings.AddressOf(Show.Hash)!).Rounds);
    }

    [Fact]
    public async Task Rounds_are_trained_up_to_the_cap_though_the_bound_lets_nothing_be_accepted()
    {
        run.Catalogue.Segments.Replace(Show.Hash, 0, "inputs", []);
        await MatchAsync(0);
        for (var round = 1; round <= 2; round++)
        {
            var job = await run.RunAsync((TrainingPlanActivities training) => training.Plan(new RoundCap(2)));
            Assert.Equal(550, job!.TrainedSeconds);
            await run.RunAsync((TrainingPlanActivities training) =>
                training.Adopt(new TrainingResult(job, new RoundModels("model", "judges"), 70, 50)));
            await MatchAsync(round);
        }

        Assert.Null(await run.RunAsync((TrainingPlanActivities training) => training.Plan(new RoundCap(2))));

        async Task MatchAsync(int round)
        {
            run.Catalogue.Segments.Replace(Show.Hash, round, "inputs", [Segment(0) with { Verdict = Verdict.Rejected }]);
            run.Catalogue.TrainingSpans().Save(round, Show.Hash, "inputs", [.. Enumerable.Range(0, 120).Select(Segment)
                .Select(each => new TrainingSpan(each.StartSample, each.EndSample, each.Text))]);
            await run.RunAsync((RoundActivities rounds) => rounds.Finish(new RoundNumber(round)));
        }
    }

    [Theory]
    [InlineData(0.5, 1)]
    [InlineData(3.0, 2)]
    public async Task A_round_that_accepts_fewer_words_replaces_only_the_seed_or_one_that_broke_the_bound(
        double errors, int current)
    {
        void Estimate(int round) => run.Catalogue.Rounds.Save(
            run.Catalogue.Rounds.Find(round)! with { LabelError = new(errors, 0, 5, 1, true, 0, ""), PhoneErrorAfter = 20 });
        Estimate(0);
        await AcceptAsync(110);
        Assert.True(await TrainsAsync(cap: 3, thenAccepted: 100));
        Estimate(1);

        Assert.True(await TrainsAsync(cap: 3, thenAccepted: 90));

        Assert.Equal(current, run.Catalogue.Rounds.Current()!.Number);
        Assert.Equal(current == 1 ? 100 : 90, run.Catalogue.Segments.Count().Accepted);
        Assert.False(await TrainsAsync(cap: 3));
    }

    private static Segment Segment(int place)
    {
        const int Samples = 5 * Recording.SampleRate;
        return new Segment
        {
            Recording = Show.Hash,
            Page = "page",
            StartSample = place * Samples,
            EndSample = (place + 1) * Samples,
            Text = "text",
            OriginalText = "text",
            Words = [new LabelWord("text", place * Samples, (place + 1) * Samples, 1, [])],
        };
    }

    /// <summary>Plans a round and, if there is one, ends it: adopted with so many segments, or else refused.</summary>
    private async Task<bool> TrainsAsync(int cap, int? thenAccepted = null)
    {
        if (await run.RunAsync((TrainingPlanActivities training) => training.Plan(new RoundCap(cap))) is not { } job)
        {
            return false;
        }

        var result = new TrainingResult(job, new RoundModels("model", "judges"), 30, thenAccepted is null ? 31 : 29);
        if (await run.RunAsync((TrainingPlanActivities training) => training.Adopt(result)) is not null)
        {
            await AcceptAsync(thenAccepted!.Value);
        }

        return true;
    }

    private async Task AcceptAsync(int segments)
    {
        var round = run.Catalogue.Rounds.All().Last(round => round.Adopted).Number;
        run.Catalogue.Segments.Replace(Show.Hash, round, "inputs", Enumerable.Range(0, segments).Select(Segment));
        await run.RunAsync((RoundActivities rounds) => rounds.Finish(new RoundNumber(round)));
    }
}
