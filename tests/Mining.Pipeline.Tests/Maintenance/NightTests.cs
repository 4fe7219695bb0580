using Mining.Corpus.Exports;
using Mining.Corpus.Storage;
using Mining.Pipeline.Workspaces;
using static Mining.Fixtures.Samples;

namespace Mining.Pipeline.Tests.Maintenance;

public sealed class NightTests : IDisposable
{
    private static readonly byte[] Speech = Spoken.Of(Spoken.News[..2]).ToWav();

    private readonly LoopbackSite site = new();
    private readonly WorkspaceRun run;

    public NightTests()
    {
        run = new WorkspaceRun(site.Address);
        site.Put("", Listing("a.html"));
        site.Put("a.wav", Speech);
        site.Generate = path => path == "a.html" ? Story("a.wav", string.Join(". ", Spoken.News[..2])) : null;
    }

    private FileStore Store => run.Workspace.Store;

    public void Dispose()
    {
        run.Dispose();
        site.Dispose();
    }

    [Fact]
    public async Task An_unchanged_site_costs_no_body_and_no_mining_and_a_vanished_page_keeps_its_segments()
    {
        await NightAsync();
        var corpus = run.Catalogue.Segments.Of(0).Select(segment => (segment.Id, segment.Text)).ToList();
        int Minings() => run.Logged().Count(line => (string)line["Step"]! == "mine");
        var minings = Minings();
        await NightAsync();

        Assert.DoesNotContain(site.Requests, request => request.StartsWith("200", StringComparison.Ordinal));
        Assert.NotEqual(0, minings);
        Assert.Equal(minings, Minings());
        var nights = run.Catalogue.Nights.Latest(2);
        Assert.Equal(nights[0].Before, nights[0].After);
        Assert.Equal((0, 1), (nights[1].Before.Recordings, nights[1].After.Recordings));
        Assert.NotEqual(0, nights[1].After.AcceptedSegments);

        site.Generate = _ => null;
        await NightAsync();
        Assert.Equal(corpus, run.Catalogue.Segments.Of(0).Select(segment => (segment.Id, segment.Text)));
    }

    [Fact]
    public async Task A_changed_page_is_matched_again_and_only_the_new_texts_stay_in_the_store()
    {
        await NightAsync();
        var (old, fresh) = ($"{FileStore.KeyOfInputs("old")}.onnx.checkpoint", $"{FileStore.KeyOfInputs("new")}.onnx.checkpoint");
        Array.ForEach([old, fresh], key => Store.Write(key, file => file.WriteByte(0)));
        File.SetLastWriteTimeUtc(Store.PathOf(old), DateTime.UtcNow.AddDays(-8));
        var longer = string.Join(". ", Spoken.News[..3]);
        var mined = run.Logged().Count(line => (string)line["Step"]! == "mine");
        site.Put("a.html", Story("a.wav", longer));
        await NightAsync();

        Assert.True(run.Logged().Count(line => (string)line["Step"]! == "mine") > mined);
        Assert.DoesNotContain("200 a.wav", site.Requests);
        var texts = Assert.Single(Store.List(), file => file.Key.EndsWith(".json", StringComparison.Ordinal)).Key;
        Assert.Equal(CrawledTexts.KeyOf([.. run.Catalogue.Pages.Texts()]), texts);
        Assert.Contains(longer, Store.Get<string[]>(texts));
        Assert.Equal((false, true), (Store.Contains(old), Store.Contains(fresh)));
    }

    [Fact]
    public async Task A_lost_recording_is_fetched_again_but_a_lost_store_stops_the_run_and_loses_nothing()
    {
        await NightAsync();
        var recording = Assert.Single(run.Catalogue.Recordings.All()).Hash;
        Store.Discard(recording);
        await NightAsync();
        Assert.Equal(Speech, File.ReadAllBytes(Store.PathOf(recording)));
        Assert.Empty(run.Catalogue.Failures.All());

        Directory.Move(Store.Location, $"{Store.Location}-away");
        Assert.Contains("has gone", (await Assert.ThrowsAsync<StoreException>(NightAsync)).Message);
        Directory.CreateDirectory(Store.Location);
        Assert.Contains("holds none", (await Assert.ThrowsAsync<StoreException>(NightAsync)).Message);
        Assert.NotEmpty(run.Catalogue.ToExport());
    }

    [Theory]
    [InlineData("<!DOCTYPE html><p>Gone")]
    [InlineData("neither a page nor audio")]
    public async Task A_file_that_is_no_audio_stays_listed_and_is_fetched_again_only_once_it_has_changed(string content)
    {
        site.Put("a.wav", content);
        await NightAsync();
        var failure = Assert.Single(run.Catalogue.Failures.All());

        await NightAsync();
        Assert.Contains("304 a.wav", site.Requests);
        Assert.Equal([failure with { Attempts = 2 }], run.Catalogue.Failures.All());

        site.Put("a.wav", Tone(200));
        await NightAsync();
        Assert.Empty(run.Catalogue.Failures.All());
    }

    private Task NightAsync()
    {
        site.Requests.Clear();
        return run.MineAsync(0);
    }
}
