using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Models;
using Mining.Pipeline.Speakers;
using Mining.Workflows;
using Mining.Workflows.Runners;

namespace Mining.Pipeline.Tests.Speakers;

public sealed class SpeakerActivitiesTests : IDisposable
{
    private static readonly float[] Anna = [1, 0, 0];
    private static readonly float[] Boris = [0, 1, 0];

    private readonly TemporaryFolder source = new();
    private readonly WorkspaceRun run;
    private readonly string recording;

    public SpeakerActivitiesTests()
    {
        recording = FileStore.KeyOfFile(source.Write("news.wav", Samples.Tone(440)));
        source.Write("news.txt", Samples.Text);
        run = new WorkspaceRun(source.Root);
    }

    public void Dispose()
    {
        run.Dispose();
        source.Dispose();
    }

    [Fact]
    public async Task Speech_keeps_its_speaker_however_a_later_round_cuts_and_hears_it()
    {
        Assert.Equal([1, 2], await Group(0, At(0, 10, Anna), At(10, 15, Boris) with { Verdict = Verdict.ToCheck }));

        Assert.Equal([1, 1, 2], await Group(1, At(0, 4, Anna), At(4, 11, Boris), At(11, 16, Anna)));
    }

    [Fact]
    public async Task Another_model_keeps_ids_and_names_and_no_vector()
    {
        await Group(0, At(0, 10, Anna) with { SpeakerMark = "Anna" }, At(10, 15, Boris));

        new SpeakerTurns(run.Catalogue).UseEmbeddingModel("another");

        Assert.False(run.Catalogue.Segments.IsMined(recording, 0, "key"));
        Assert.All(run.Catalogue.Segments.Of(0), segment => Assert.Empty(segment.Voice));
        Assert.Equal([("Anna", 0), (null, 0)], run.Catalogue.Speakers.All().Select(known => (known.Name, known.Centroid.Length)));
        Assert.Equal([1, 2, 2], await Group(0, At(0, 10, [0, 1]), At(10, 15, [1, 0]), At(20, 25, [1, 0])));
    }

    [Fact]
    public async Task A_persons_merge_and_name_hold_in_the_next_round_and_can_be_undone()
    {
        Segment[] segments = [At(0, 10, Anna) with { SpeakerMark = "Host" }, At(10, 15, Boris)];
        await Group(0, segments);
        run.Catalogue.Speakers.Rename(1, "Anna");
        run.Catalogue.Speakers.Merge(2, into: 1);

        Assert.Equal([1, 1], await Group(1, segments));
        Assert.Equal("Anna", run.Catalogue.Speakers.All()[0].Name);
        run.Catalogue.Speakers.Separate(2);
        Assert.Equal([1, 2], await Group(2, segments));
    }

    [Fact]
    public async Task In_a_large_workspace_new_speech_joins_a_known_voice_and_leaves_its_name()
    {
        await Group(0, At(0, 10, Anna) with { SpeakerMark = "Anna" });
        foreach (var name in Enumerable.Range(0, 450).Select(number => $"{number:x64}"))
        {
            run.Catalogue.Pages.Save("site", name, new CrawledPage(name, "", "", "", [name]));
            run.Catalogue.Audio.Downloaded(name, new Recording(name, 160_000));
            run.Catalogue.Segments.Replace(name, 0, "key", [At(0, 4, Anna) with { SpeakerMark = "Host" }, At(5, 9, Boris)]);
        }

        await run.RunAsync((SpeakerActivities speakers) => speakers.Cluster(new RoundNumber(0)));

        Assert.Equal([451, 450], run.Catalogue.Segments.Of(0).CountBy(each => each.Speaker ?? 0).Select(count => count.Value));
        Assert.Equal(["Anna", null], run.Catalogue.Speakers.All().Select(speaker => speaker.Name));
    }

    private Segment At(int start, int end, float[] voice) => new()
    {
        Recording = recording,
        Page = "page",
        StartSample = start * Recording.SampleRate,
        EndSample = end * Recording.SampleRate,
        Text = "words",
        OriginalText = "Words.",
        Voice = voice,
    };

    private async Task<IEnumerable<int?>> Group(int round, params Segment[] segments)
    {
        await CrawlWorkflow.CrawlAllAsync(run);
        run.Catalogue.Segments.Replace(recording, round, "key", segments);
        await run.RunAsync((SpeakerActivities speakers) => speakers.Cluster(new RoundNumber(round)));
        return run.Catalogue.Segments.Of(round).Select(segment => segment.Speaker);
    }
}
