using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Maintenance;
using Mining.Pipeline.Mine;
using Mining.Pipeline.Models;
using Mining.Pipeline.Train;
using Mining.Speech.Models;
using Mining.Workflows;
using Mining.Workflows.Runners;

namespace Mining.Pipeline.Tests.Mine;

/// <summary>A later round here has the seed for its models, which spares the training.</summary>
public sealed class LaterRoundTests : MinedSiteTest
{
    private static readonly RoundModels Later = new($"{FileStore.KeyOfInputs("later")}.onnx", FileStore.KeyOfInputs("later"));

    [Fact]
    public async Task A_recording_that_a_round_cannot_mine_keeps_its_segments_through_gc_until_it_is_mined()
    {
        var before = await MineAndReviewAsync();
        var recording = Catalogue.Audio.RecordingAt($"{Site.Address}a.mp3")!;
        Store.Discard(recording);
        Run.Workspace.Decoded.Discard(recording);

        await MineLaterRoundAsync(ModelFile.Seed.Bytes);
        Assert.Equal((1, Failures.Mine), (Catalogue.Rounds.Current()!.Number, Assert.Single(Catalogue.Failures.All()).Step));
        new GarbageCollector(Run.Workspace).Run(DateTimeOffset.UtcNow);
        Store.Write(recording, file => file.Write(Mp3Of(First)));

        Assert.Empty(Catalogue.Segments.Of(0));
        Assert.Empty(before.Where(line => line.Contains("a.html", StringComparison.Ordinal)).Except(Export()));
        var carried = Catalogue.Segments.In(recording).Where(segment => !segment.Checked).Select(segment => segment.Id).ToList();
        await NightAsync();
        Assert.Empty(Catalogue.Failures.All());
        Assert.Equal(carried.Count, Catalogue.Segments.In(recording).Count(segment => !segment.Checked));
    }

    [Theory]
    [InlineData(27, false, false)]
    [InlineData(25, false, true)]
    [InlineData(27, true, true)]
    public async Task A_recording_that_matched_nothing_is_decoded_again_only_with_a_new_text_or_a_clearly_better_model(
        double phoneErrors, bool textChanges, bool isDecoded)
    {
        Site.Put("b.html", Samples.Story("b.mp3", TextOf(Third)));
        await NightAsync();
        var recording = Catalogue.Audio.RecordingAt($"{Site.Address}b.mp3")!;
        var (page, accepted) = ($"{Site.Address}b.html", Catalogue.Segments.Count().Accepted);
        if (textChanges)
        {
            Catalogue.Pages.Save(
                Source, page, new CrawledPage(page, "", "", TextOf([.. Third, First[0]]), [$"{Site.Address}b.mp3"]));
        }

        // Decoding it would now fail.
        Store.Discard(recording);
        Run.Workspace.Decoded.Discard(recording);
        await MineLaterRoundAsync(ModelFile.Seed.Bytes, phoneErrors);

        Assert.Equal((1, isDecoded ? 1 : 0), (Catalogue.Rounds.Current()!.Number, Catalogue.Failures.Count()));
        Assert.Equal(accepted, Catalogue.Segments.Count().Accepted);
        Assert.Equal(Catalogue.Diagnostics().Find(0, recording), Catalogue.Diagnostics().Find(1, recording));
    }

    [Fact]
    public async Task A_model_that_does_not_load_stops_the_run_blames_no_recording_and_replaces_nothing()
    {
        var before = await MineAndReviewAsync();

        var error = await Assert.ThrowsAsync<MachineException>(() => MineLaterRoundAsync([1, 2, 3]));

        Assert.Contains(Later.FoldModels!, error.Message);
        Assert.Empty(Catalogue.Failures.All());
        new GarbageCollector(Run.Workspace).Run(DateTimeOffset.UtcNow);
        Assert.Equal(before, Export());
    }

    [Fact]
    public async Task A_round_in_which_every_recording_fails_stops_the_run_and_does_not_finish()
    {
        await NightAsync();
        foreach (var recording in Catalogue.Recordings.All())
        {
            Store.Discard(recording.Hash);
            Run.Workspace.Decoded.Discard(recording.Hash);
        }

        var error = await Assert.ThrowsAsync<MachineException>(() => MineLaterRoundAsync(ModelFile.Seed.Bytes));
        Assert.Contains("missing or damaged", error.Message);
        Assert.Equal(0, Catalogue.Rounds.Current()!.Number);

        await NightAsync();
        Assert.Equal((1, 0), (Catalogue.Rounds.Current()!.Number, Catalogue.Failures.Count()));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_damaged_trained_model_stops_the_run_until_it_is_restored(bool hasHash)
    {
        await NightAsync();
        await MineLaterRoundAsync(ModelFile.Seed.Bytes);
        var path = Store.PathOf(Later.Model);
        File.WriteAllBytes(path, hasHash ? [.. ModelFile.Seed.Bytes[..^4096], .. new byte[4096]] : ModelFile.Seed.Bytes[..4096]);
        if (!hasHash)
        {
            File.Delete($"{path}.sha256");
        }

        Assert.Contains(Later.Model, (await Assert.ThrowsAsync<StoreException>(NightAsync)).Message);

        File.WriteAllBytes(path, ModelFile.Seed.Bytes);
        await NightAsync();
        Assert.True(Store.HasHash(Later.Model));
    }

    [Fact]
    public async Task Another_language_is_refused_until_a_restart_and_the_old_rounds_come_back_until_gc()
    {
        await MineAndReviewAsync();
        await MineLaterRoundAsync(ModelFile.Seed.Bytes);
        var (before, rounds) = (Export(), Catalogue.Rounds.All());

        Run.Reopen("language: en", "language: de");
        Assert.Contains("--restart", (await Assert.ThrowsAsync<InputException>(NightAsync)).Message);
        Assert.Equal(before, Export());
        Assert.Contains("\"language\":\"en\"", File.ReadAllText(Folder["out/export.json"]).Replace(" ", ""));

        RoundOrigin.Restart(Run.Workspace);
        Assert.Contains("left as it is", Assert.Throws<InputException>(() => Export()).Message);
        await NightAsync();
        Assert.Equal(("de", 0), (Run.Workspace.CorpusLanguage(), Assert.Single(Catalogue.Rounds.All()).Number));

        Run.Reopen("language: de", "language: en");
        await Assert.ThrowsAsync<InputException>(NightAsync);
        Assert.StartsWith("The earlier rounds", RoundOrigin.Restart(Run.Workspace));
        Assert.Equal(rounds, Catalogue.Rounds.All());
        await NightAsync();
        Assert.Equal(before, Export());

        Assert.Equal(ModelFile.Seed.Bytes.Length, new GarbageCollector(Run.Workspace).Run(DateTimeOffset.UtcNow).Models);
        Assert.Equal((0, 4), (new RoundArchive(Catalogue).Bytes(), Store.List()
            .Count(file => file.Key.EndsWith(".onnx", StringComparison.Ordinal))));
    }

    [Fact]
    public async Task A_dry_run_counts_what_gc_then_frees_and_changes_nothing()
    {
        await NightAsync();
        await MineLaterRoundAsync(ModelFile.Seed.Bytes);
        string[] strays = [$"{FileStore.KeyOfInputs("orphan")}.onnx", $"{FileStore.KeyOfInputs("killed")}.onnx.checkpoint.part"];
        Array.ForEach(strays, key => Store.Write(key, file => file.Write(new byte[1000])));
        File.WriteAllText($"{Store.DraftOfDownload("http://radio.test/long.mp3").Path}.part", "the first half");
        string[] Files() => [.. Directory.GetFiles(Run.Workspace.Folder, "*", SearchOption.AllDirectories).Order()];
        var (files, corpus) = (Files(), Export());

        var expected = new GarbageCollector(Run.Workspace, isDryRun: true).Run(DateTimeOffset.UtcNow);
        Assert.Equal(files, Files());
        Assert.NotEmpty(Catalogue.Segments.Of(0));

        Assert.Equal(expected, new GarbageCollector(Run.Workspace).Run(DateTimeOffset.UtcNow));
        Assert.Equal(1000, expected.Models);
        Assert.DoesNotContain(Files(), path => path.EndsWith(".part", StringComparison.Ordinal) || path.Contains(strays[0]));
        Assert.Empty(Catalogue.Segments.Of(0));
        Assert.Equal(corpus, Export());
        Assert.Equal(ModelFile.Seed.Hash, Run.Workspace.ModelOf(1).Hash);
    }

    private async Task MineLaterRoundAsync(byte[] model, double phoneErrors = 20)
    {
        Later.FoldModelKeys().Append(Later.Model).ToList().ForEach(key => Store.Write(key, file => file.Write(model)));
        var job = new TrainingJob(1, "segments", RoundModels.Of(Catalogue.Rounds.Current()!), new("en", null, []));
        var round = await Run.RunAsync((TrainingPlanActivities training) =>
            training.Adopt(new TrainingResult(job, Later, 30, phoneErrors)));
        await Run.RunWorkflowAsync(new RoundWorkflow(), new RoundState(round!));
    }
}
