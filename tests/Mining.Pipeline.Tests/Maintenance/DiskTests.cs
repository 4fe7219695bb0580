using System.Diagnostics;
using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Maintenance;
using Mining.Workflows;

namespace Mining.Pipeline.Tests.Maintenance;

public sealed class DiskTests : IDisposable
{
    private readonly TemporaryFolder tapes = new();

    public DiskTests()
    {
        var plain = tapes.Write(".plain.wav", Spoken.Of(Spoken.News[..2]).ToWav());
        using var ffmpeg = Process.Start("ffmpeg", ["-v", "error", "-i", plain, "-ar", "44100", tapes["news.ogg"]]);
        ffmpeg.WaitForExit();
        tapes.Write("news.txt", string.Join(". ", Spoken.News[..2]));
    }

    public void Dispose() => tapes.Dispose();

    [Fact]
    public async Task A_recording_is_decoded_once_and_gives_the_same_segments_as_with_no_room_for_that()
    {
        using var run = new WorkspaceRun(tapes.Root);
        using var roomless = WorkspaceRun.OfSettings($"sources: ['{tapes.Root}']\ndecoded_audio_gb: 0");
        await CrawlWorkflow.CrawlAllAsync(run);

        // ffmpeg could not read it now.
        File.WriteAllText(run.Workspace.Store.PathOf(run.Catalogue.Recordings.All()[0].Hash), "no audio");
        await run.MineAsync(0);
        await roomless.MineAsync(0);

        Assert.NotEmpty(Segments(run));
        Assert.Equal(Segments(roomless), Segments(run));
        Assert.False(Directory.Exists(Path.Combine(roomless.Workspace.Folder, "decoded")));
    }

    [Fact]
    public async Task Collecting_frees_the_decoded_audio_and_keeps_the_corpus_and_notices_a_lost_recording()
    {
        using var run = new WorkspaceRun(tapes.Root);
        await run.MineAsync(0);
        var (recording, segments) = (run.Catalogue.Recordings.All()[0], Segments(run));

        Assert.Equal(
            44 + (2 * recording.Samples) + 32, new GarbageCollector(run.Workspace).Run(DateTimeOffset.UtcNow).DecodedAudio);
        Assert.Equal(segments, Segments(run));
        Assert.Equal(recording.Samples, run.Workspace.Decoded.Read(recording.Hash).Sum(block => block.Length));
        Assert.Empty(run.Catalogue.Failures.All());

        run.Workspace.Store.Discard(recording.Hash);
        new GarbageCollector(run.Workspace).Run(DateTimeOffset.UtcNow);
        Assert.Equal(Failures.Download, Assert.Single(run.Catalogue.Failures.All()).Step);
    }

    [Fact]
    public async Task A_forgotten_recording_leaves_no_decoded_copy()
    {
        using var run = new WorkspaceRun(tapes.Root);
        await CrawlWorkflow.CrawlAllAsync(run);
        var decoded = Path.Combine(run.Workspace.Folder, "decoded");
        Assert.Single(Directory.GetFiles(decoded, "*.wav"));

        Removal.Forget(run.Workspace, Removal.AddressOf(run.Workspace, tapes.Root));

        Assert.Empty(Directory.GetFiles(decoded));
    }

    [Theory]
    [InlineData(20_000, 11)]
    [InlineData(3_000_000, 256)]
    public void A_large_store_is_checked_a_part_a_night_and_whole_in_the_end(int recordings, int nights)
    {
        var shards = Enumerable.Range(1000, nights).Select(night => StoreShards.Of(night, recordings)).ToList();

        Assert.All(shards, tonight => Assert.InRange(tonight.Count, 1, 26));
        Assert.Equal(256, shards.SelectMany(tonight => tonight).Distinct().Count());
    }

    private static List<(long, long, string, double)> Segments(WorkspaceRun run) =>
        [.. run.Catalogue.Segments.Accepted(0).Select(each => (each.StartSample, each.EndSample, each.Text, each.Confidence))];
}
