using Mining.Corpus.Cataloguing;
using Mining.Corpus.Exports;
using Mining.Corpus.Storage;
using Mining.Pipeline.Mine;
using Mining.Pipeline.Models;
using Mining.Pipeline.PseudoLabel;
using Mining.Pipeline.Train;
using Mining.Speech.Models;
using Mining.Speech.PseudoLabelling;
using Mining.Workflows;
using Mining.Workflows.Runners;

namespace Mining.Pipeline.Tests.PseudoLabel;

public sealed class AgreementTests : IDisposable
{
    private readonly TemporaryFolder tapes = new();
    private readonly WorkspaceRun run;

    public AgreementTests() => run = WorkspaceRun.OfSettings($"sources: ['{tapes.Root}']\ntraining: {{passes: 1}}");

    private AgreementPasses Passes => new(run.Catalogue);

    public void Dispose()
    {
        run.Dispose();
        tapes.Dispose();
    }

    [Fact]
    public async Task Speech_with_no_text_is_labelled_once_apart_from_the_corpus_until_its_text_comes()
    {
        var news = Spoken.Of(Spoken.News);
        for (var first = 0; first < 6; first++)
        {
            // Each begins with another sentence, or the crawl would take them for repeats of one recording.
            var cut = news.Sentences[first].Start - 4000;
            tapes.Write($"{first}.wav", (news with { Samples = [.. news.Samples[cut..], .. news.Samples[..cut]] }).ToWav());
            tapes.Write($"{first}.txt", string.Join(". ", [.. Spoken.News[first..], .. Spoken.News[..first]]));
        }

        var talk = Spoken.Of(Spoken.News[..5].Reverse());
        var hash = FileStore.KeyOfFile(tapes.Write("talk.wav", talk.ToWav()));
        await run.MineAsync(lastRound: 0);
        Assert.Contains(
            run.Messages, message => message.StartsWith("Recordings with no text are waiting (1)", StringComparison.Ordinal));

        await run.RunWorkflowAsync(new AgreementWorkflow(), new AgreementState(MostPasses: 1));
        var labelled = new Untranscribed(run.Catalogue).Segments();
        Assert.NotEmpty(labelled);
        Assert.All(labelled, segment => Assert.Contains(
            talk.Sentences, said => said.Start < segment.EndSample && segment.StartSample < said.End
                && string.Join(' ', talk.Sentences.SkipWhile(other => other != said).Select(other => other.Text))
                    .Contains(segment.Text)));
        Assert.All(labelled, segment => Assert.NotNull(segment.Speaker));
        Assert.DoesNotContain(run.Catalogue.ToExport(), segment => segment.Recording == hash);

        await run.MineAsync(lastRound: 0);
        Assert.Single(run.Logged(), entry => (string?)entry["Step"] == Failures.Agree);

        tapes.Write("talk.txt", string.Join(". ", Spoken.News));
        await run.MineAsync(lastRound: 0);
        Assert.Empty(new Untranscribed(run.Catalogue).Segments());
        Assert.Contains(run.Catalogue.ToExport(), segment => segment.Recording == hash);
    }

    [Theory]
    [InlineData(60, 30.1, false)]
    [InlineData(60, 29.9, true)]
    [InlineData(0, 29.9, false)]
    public async Task A_recogniser_is_adopted_only_if_it_learned_agreed_speech_and_is_no_worse(
        double agreed, double errors, bool adopted)
    {
        await run.RunAsync((RoundActivities rounds) => rounds.Begin());
        var job = new TrainingJob(0, "segments", new RoundModels("seed", null), new("en", null, [])) { TrainedSeconds = agreed };
        run.Workspace.Store.Write("taught.onnx", file => file.Write(ModelFile.Seed.Bytes));

        var tried = new TriedPair(
            new PairTraining(1, job, "", 1, 0), new TrainingResult(job, new("taught.onnx", "taught"), 30, errors),
                AgreementTrial.Sum([]));
        await run.RunAsync((PassActivities passes) => passes.Adopt(tried));

        Assert.Equal(adopted, Assert.Single(Passes.All()).Adopted);
        Assert.Equal(adopted, run.Workspace.ModelOf(null).Name.EndsWith("taught.onnx", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0, 0, 100, 100, 1)]
    [InlineData(0, 0, 20, 20, null)]
    [InlineData(1, 100, 120, 120, 2)]
    [InlineData(1, 100, 105, 105, null)]
    [InlineData(3, 100, 200, 200, null)]
    [InlineData(3, 100, 200, 250, 1)]
    public void Passes_go_on_until_little_is_added_and_again_when_crawls_add_much(
        int streak, double trained, double first, double now, int? next) => Assert.Equal(next, PassPlanActivities.NumberAfter(
        new AgreementPass
        {
            Number = 1,
            Round = 1,
            PairKey = "",
            ModelKey = "",
            Trial = "",
            LabelError = new(null, null, null, 5, false, 0, ""),
            ConsecutivePasses = streak,
            OfferedSeconds = trained,
            FirstSeconds = first,
            AgreedSeconds = now,
        },
        most: 3));

    [Theory]
    [InlineData(2, "0 0 1 1")]
    [InlineData(1, "1 0 1 0")]
    public void The_kinds_are_conditions_where_there_is_enough_of_both_and_otherwise_voices(int inStudio, string kinds) =>
        Assert.Equal(kinds, string.Join(' ', SpeechPartition.Of([.. Enumerable.Range(0, 4).Select(at => new Segment
        {
            Recording = "",
            Page = "",
            StartSample = 0,
            EndSample = 16_000,
            Text = "",
            OriginalText = "",
            Tags = [at < inStudio ? Tags.Studio : Tags.Telephone],
            Voice = [at % 2, 0.1f * at, 1],
        })])));

    [Fact]
    public void Agreed_speech_is_never_held_out_and_no_segment_teaches_both_of_a_pair()
    {
        var agreed = Enumerable.Range(0, 24).Select(slice =>
            new TrainingSegment("abc", (slice * 160_000) + 1, (slice * 160_000) + 32_000, "", AlwaysTrained: true)).ToList();

        Assert.DoesNotContain(agreed, segment => segment.IsHeldOut() || segment.TrainsFold(0) == segment.TrainsFold(1));
        Assert.Equal(12, agreed.Count(segment => segment.TrainsFold(0)));
    }
}
