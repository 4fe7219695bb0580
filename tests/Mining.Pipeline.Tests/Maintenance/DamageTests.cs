using Mining.Corpus;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Exports;
using Mining.Corpus.Storage;
using Mining.Pipeline.Maintenance;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Models;

namespace Mining.Pipeline.Tests.Maintenance;

public sealed class DamageTests : MinedSiteTest
{
    private string Recording => Catalogue.Audio.RecordingAt($"{Site.Address}a.mp3")!;

    private string DecodedCopy => Path.Combine(Run.Workspace.Folder, "decoded", $"{Recording}.wav");

    [Theory]
    [InlineData("zeroed")]
    [InlineData("truncated")]
    [InlineData("missing")]
    public async Task A_damaged_recording_is_left_out_with_a_warning_and_the_next_run_fetches_it_again(string damage)
    {
        var before = await MineAndReviewAsync();
        File.Delete(DecodedCopy);
        Damage(Store.PathOf(Recording), damage);

        Assert.Contains("a.mp3", Assert.Throws<IOException>(() => Export(isStrict: true)).Message);
        Assert.Equal(before.Count, File.ReadLines(Folder["out/manifest.jsonl"]).Count());
        Assert.Equal(before.FindAll(line => !line.Contains("a.html", StringComparison.Ordinal)), Export());
        Assert.Contains(Run.Messages, message => message.Contains("a.mp3 is missing or damaged"));
        await NightAsync();

        Assert.Equal(before, Export());
        Assert.Empty(Catalogue.Failures.All());
    }

    [Fact]
    public async Task A_night_finds_damage_that_nothing_has_read()
    {
        await NightAsync();
        Damage(Store.PathOf(Recording), "zeroed");

        await NightAsync();

        Assert.Equal(Mp3Of(First), File.ReadAllBytes(Store.PathOf(Recording)));
    }

    [Fact]
    public async Task A_damaged_recording_whose_address_now_has_other_tags_keeps_its_labels_and_verdicts()
    {
        await MineAndReviewAsync();
        List<(long, string, Verdict, bool)> Labels() =>
            [.. Catalogue.Segments.In(Recording).Select(each => (each.StartSample, each.Text, each.Verdict, each.Checked))];
        var before = Labels();
        Damage(Store.PathOf(Recording), "zeroed");
        Site.Put("a.mp3", Mp3Of(First, "-metadata title=News"));

        await NightAsync();

        Assert.Equal(before, Labels());
        Assert.True(Store.IsIntact(Recording));
    }

    [Fact]
    public async Task A_damaged_decoded_copy_is_not_used()
    {
        var before = await MineAndReviewAsync();
        Damage(DecodedCopy, "zeroed", at: 200_000);

        Assert.Equal(before, Export());
    }

    [Fact]
    public async Task Collecting_keeps_the_decoded_copy_of_a_damaged_recording()
    {
        var before = await MineAndReviewAsync();
        Damage(Store.PathOf(Recording), "zeroed");

        new GarbageCollector(Run.Workspace).Run(DateTimeOffset.UtcNow);

        Assert.Equal(before, Export());
        Assert.Equal($"{Site.Address}a.mp3", Assert.Single(Catalogue.Failures.All()).Item);
    }

    [Fact]
    public async Task A_damaged_seed_is_stored_again()
    {
        await NightAsync();
        Damage(Store.PathOf(Catalogue.Rounds.Current()!.ModelKey), "zeroed");
        Assert.Throws<DamagedFileException>(() => Run.Workspace.ModelOf(0));

        await NightAsync();

        Assert.Equal(ModelFile.Seed.Hash, Run.Workspace.ModelOf(0).Hash);
    }

    [Fact]
    public async Task A_corrupt_page_of_the_catalogue_is_named_with_its_file()
    {
        await NightAsync();
        var copy = Folder["copy.db"];
        Catalogue.CopyTo(copy);
        var page = File.ReadAllBytes(copy).AsSpan().IndexOf("\"phones\""u8) / 4096 * 4096;
        using (var file = File.OpenWrite(copy))
        {
            file.Position = page;
            file.Write(new byte[4096]);
        }

        using var damaged = Catalogue.Open(copy);

        Assert.StartsWith(copy, Assert.Throws<DamagedCatalogueException>(() => damaged.ToExport().ToList()).Message);
        Assert.Throws<DamagedCatalogueException>(damaged.CheckIntegrity);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_lost_catalogue_beside_a_full_store_is_no_new_workspace(bool isEmptyFile)
    {
        await NightAsync();
        Folder.Write("other/mining.yaml", $"language: en\nsources: ['{Site.Address}']\nstore: '{Store.Location}'");
        var path = isEmptyFile ? Folder.Write("other/catalogue.db", "") : Folder["other/catalogue.db"];

        Assert.Contains(
            $"{path} is missing or empty", Assert.Throws<CorpusException>(() => Workspace.Open(Folder["other"])).Message);
        Assert.Equal(isEmptyFile, File.Exists(path));
    }

    private static void Damage(string path, string how, int at = 30_000)
    {
        var bytes = File.ReadAllBytes(path);
        Array.Clear(bytes, at, 4096);
        File.Delete(path);
        if (how != "missing")
        {
            File.WriteAllBytes(path, how == "zeroed" ? bytes : bytes[..at]);
        }
    }
}
