using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Maintenance;
using Mining.Speech.Audio;
using Mining.Workflows;

namespace Mining.Pipeline.Tests.Crawl;

public sealed class StreamRecordingTests : CrawlTest
{
    private string Live => $"{Site.Address}live";

    [Fact]
    public async Task Each_run_records_a_stream_for_its_hours_as_a_recording_with_no_text()
    {
        Site.Put("live", Noise(seed: 1, seconds: 100));
        await CrawlAsync("hours: 0.01, licence: CC0", "live");
        Site.Put("live", Noise(seed: 2, seconds: 100));
        await CrawlAsync();

        Assert.Empty(Catalogue.Failures.All());
        Assert.Equal([36, 36], Catalogue.Recordings.All().Select(recording => Math.Round(recording.Seconds)));
        var untranscribed = new Untranscribed(Catalogue);
        untranscribed.Update(UntranscribedRecordings.Textless);
        Assert.Equal([Live, Live], Catalogue.Recordings.All().Select(each => untranscribed.Find(each.Hash)?.Page));
    }

    [Fact]
    public async Task What_a_killed_run_had_recorded_is_kept_and_only_the_rest_is_recorded()
    {
        await Assert.ThrowsAsync<InputException>(() => CrawlAsync("hours: 0.01", "live"));
        new LiveStreams(Catalogue).BeginPart(Live, "2024-05-06T07:08:09.000Z");
        File.WriteAllBytes(Run.Workspace.Store.DraftOfDownload(Live).Path, Noise(seed: 1, seconds: 30));
        Site.Put("live", Noise(seed: 2, seconds: 100));
        await CrawlWorkflow.CrawlAllAsync(Run);

        Assert.Equal([6, 30], Catalogue.Recordings.All().Select(recording => Math.Round(recording.Seconds)).Order());
        Assert.NotNull(Catalogue.Audio.RecordingAt($"{Live}#2024-05-06T07:08:09.000Z"));
    }

    [Fact]
    public async Task A_stream_with_no_audio_is_a_failure_that_retry_clears()
    {
        Site.Put("live", "off air");
        var error = await Assert.ThrowsAsync<InputException>(() => CrawlAsync("hours: 0.01", "live"));
        Assert.Contains("holds no audio", error.Message);

        Site.Put("live", Noise(seed: 1, seconds: 5));
        await Run.RunWorkflowAsync(new RetryWorkflow(), new RetryChoice([], Failures.Stream));
        Assert.Empty(Catalogue.Failures.All());
        Assert.Single(Catalogue.Recordings.All());
    }

    private static byte[] Noise(int seed, int seconds)
    {
        var random = new Random(seed);
        return new Spoken([.. Enumerable.Range(0, seconds * AudioFile.Rate).Select(_ => random.NextSingle() - 0.5f)], []).ToWav();
    }
}
