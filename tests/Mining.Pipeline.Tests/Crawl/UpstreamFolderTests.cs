using Mining.Corpus.Exports;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Maintenance;

namespace Mining.Pipeline.Tests.Crawl;

public sealed class UpstreamFolderTests : MinedSiteTest
{
    public UpstreamFolderTests()
    {
        Put("a", First);
        Put("b", Second);
    }

    public static TheoryData<string> Faults =>
        ["text gone", "text empty", "text cut", "audio gone", "audio empty", "audio cut",
            "other audio", "title added", "coded anew"];

    internal override string Source => Folder["tapes"];

    [Theory]
    [MemberData(nameof(Faults))]
    public async Task A_file_that_gets_worse_or_only_other_bytes_takes_nothing_away(string fault)
    {
        var before = await MineAndReviewAsync();
        var (audio, text) = (Folder["tapes/a.mp3"], Folder["tapes/a.txt"]);
        Action change = fault switch
        {
            "text gone" => () => File.Delete(text),
            "text empty" => () => File.WriteAllText(text, ""),
            "text cut" => () => File.WriteAllText(text, TextOf(First)[..90]),
            "audio gone" => () => File.Delete(audio),
            "audio empty" => () => File.WriteAllBytes(audio, []),
            "audio cut" => () => File.WriteAllBytes(audio, Mp3Of(First)[..60_000]),
            "other audio" => () => File.WriteAllBytes(audio, Mp3Of(Third)),
            "title added" => () => File.WriteAllBytes(audio, Mp3Of(First, "-metadata title=News")),
            _ => () => File.WriteAllBytes(audio, Mp3Of(First, "-ar 44100")),
        };

        change();
        await NightAsync();
        new GarbageCollector(Run.Workspace).Run(DateTimeOffset.UtcNow);

        Assert.Equal(before, Export());
        Assert.Equal(fault is "title added" or "coded anew" ? 0 : 1, Changes.Count() + Catalogue.Failures.Count());
        Put("a", First);
        await NightAsync();
        Assert.Equal(before, Export());
        Assert.Equal(0, Changes.Count() + Catalogue.Failures.Count());
    }

    [Fact]
    public async Task Other_audio_takes_a_recordings_place_once_that_is_accepted()
    {
        await MineAndReviewAsync();
        Folder.Write("tapes/a.mp3", Mp3Of(Third));
        await NightAsync();

        Catalogue.UpstreamChanges.AcceptAll();
        await NightAsync();

        Assert.DoesNotContain(Export(), line => line.Contains("a.mp3", StringComparison.Ordinal));
        Assert.Empty(Changes);
    }

    [Fact]
    public async Task A_superseded_recording_can_be_forgotten_without_the_new_one()
    {
        await NightAsync();
        Put("a", Third);
        await NightAsync();

        var address = Removal.AddressOf(Run.Workspace, Assert.Single(Catalogue.UpstreamChanges.All()).Address);
        Assert.Equal(1, Removal.Forget(Run.Workspace, address).Recordings);

        Assert.DoesNotContain(Catalogue.ToExport(), segment => segment.Text.Contains("harbour"));
        Assert.Contains(Catalogue.ToExport(), segment => segment.Text.Contains("fallen tree"));
    }

    [Fact]
    public async Task A_verdict_follows_its_sound_into_a_longer_file()
    {
        await MineAndReviewAsync();
        var rejected = Assert.Single(Catalogue.Segments.Of(-1));
        string[] longer = [.. Third, .. First];

        Put("a", longer);
        await NightAsync();

        var moved = Assert.Single(Catalogue.Segments.Of(-1));
        var delay = Spoken.Of(longer).Sentences[Third.Length].Start - Spoken.Of(First).Sentences[0].Start;
        Assert.Equal((Catalogue.Audio.RecordingAt(FileAddress.Of(Folder["tapes/a.mp3"])), Verdict.Rejected),
            (moved.Recording, moved.Verdict));
        Assert.InRange(moved.StartSample - rejected.StartSample, delay - 160, delay + 160);
        Assert.Equal(moved.StartSample - rejected.StartSample, moved.Words[0].Start - rejected.Words[0].Start);
        var accepted = Catalogue.ToExport().Select(segment => segment.Text).ToList();
        Assert.DoesNotContain(accepted, text => text.Contains("harbour"));
        Assert.Single(accepted, text => text.Contains("northern river"));
        Assert.Single(accepted, text => text.Contains("fallen tree"));
    }

    private void Put(string name, string[] sentences)
    {
        Folder.Write($"tapes/{name}.mp3", Mp3Of(sentences));
        Folder.Write($"tapes/{name}.txt", TextOf(sentences));
    }
}
