using System.Text.Json;
using System.Text.Json.Nodes;
using Mining.Speech.Models;

namespace Mining.Cli.Tests.Commands;

/// <summary>Seeds from other trainers and other workspaces, by the commands alone.</summary>
public sealed class SeedCommandTests : IDisposable
{
    private const int SentencesEach = 26;
    private const int SentenceWords = 7;
    private const int SpokenWords = 2 * SentencesEach * SentenceWords;

    // They hold enough phones, often enough, for a trained model to get the language's own set, with its long vowel.
    private static readonly string[] Words =
    [
        "kala", "talo", "koira", "kissa", "aurinko", "kirja", "tuoli", "ikkuna", "katu", "silta", "juna", "laiva", "lintu",
        "punainen", "vanha", "suuri", "kaunis", "laulaa", "saari", "vaate", "haapa", "meri", "hame", "puhelin", "paperi", "lumi",
    ];

    private readonly MiningProgram mining = new();
    private readonly Random random = new(2);

    public SeedCommandTests() => mining.Variables["MINING_MODELS"] = mining.Folder["models"];

    public void Dispose() => mining.Dispose();

    [Fact]
    public async Task A_seed_of_letters_mines_then_teaches_our_model_or_an_outside_trainers_and_seeds_the_next_language()
    {
        foreach (var name in new[] { "a", "b" })
        {
            var speech = Speak(SentencesEach);
            mining.Folder.Write($"radio/{name}.wav", speech.ToWav());
            mining.Folder.Write($"radio/{name}.txt", string.Join(". ", speech.Sentences.Select(said => said.Text)));
        }

        ExportedModel.Omnilingual(mining.Folder["letters"], ModelFile.Seed, ExportedModel.FinnishLetter);
        await mining.SucceedAsync("init", "own", "--language", "fi", "--source", "radio", "--model", "letters");
        await mining.SucceedAsync("run", "-w", "own", "--rounds", "0");
        foreach (var file in Directory.GetFiles(mining.Folder["own"], "*", SearchOption.AllDirectories))
        {
            mining.Folder.Write($"other/{Path.GetRelativePath(mining.Folder["own"], file)}", await File.ReadAllBytesAsync(file));
        }

        await TeachesOurModelAsync();
        await CallsTheTrainerAsync();
        await SeedsTheNextLanguageAsync();
    }

    [Fact]
    public async Task Donors_are_ranked_by_what_they_mine_and_not_by_coverage_alone()
    {
        var speech = Speak(4);
        mining.Folder.Write("radio/a.wav", speech.ToWav());
        mining.Folder.Write("radio/a.txt", string.Join(". ", speech.Sentences.Select(said => said.Text)));
        ExportedModel.Nemo(mining.Folder["models/muddled"], ModelFile.Seed, phone => $"{(char)('a' + (phone[0] * 7 % 26))}");
        mining.Folder.Write("models/broken.onnx", "not a model");
        await mining.SucceedAsync("init", ".", "--language", "fi", "--source", "radio");

        var outcome = await mining.RunAsync("language", "donors", "--json");

        var donors = JsonNode.Parse(outcome.Output)!["donors"]!.AsArray();
        Assert.Equal(["builtin", "muddled"], donors.Select(donor => Path.GetFileName((string)donor!["model"]!)));
        Assert.InRange((int)donors[0]!["accepted_words"]!, 24, 28);
        Assert.Equal(0, (int)donors[1]!["accepted_words"]!);
        Assert.True((double)donors[1]!["coverage"]! > (double)donors[0]!["coverage"]!, outcome.Output);
        Assert.Contains("aː", donors[0]!["lacks"]!.AsArray().GetValues<string>());
        Assert.Contains("broken.onnx", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_licence_that_forbids_commercial_use_is_shown_before_anything_is_fetched()
    {
        using var hub = new LoopbackSite();
        mining.Variables["HF_ENDPOINT"] = hub.Address;

        var refused = await mining.RunAsync("models", "download", "mms-300m-aligner");
        var missing = await mining.RunAsync(
            "align", "a.wav", "a.txt", "--language", "fi", "--out", "o", "--model", "mms-300m-aligner");

        Assert.Equal((2, 2), (refused.ExitCode, missing.ExitCode));
        Assert.Contains("CC BY-NC 4.0, which forbids commercial use", refused.Error, StringComparison.Ordinal);
        Assert.Contains("mining models download mms-300m-aligner", missing.Error, StringComparison.Ordinal);
        Assert.Empty(hub.Requests);
    }

    private static List<JsonNode> Lines(string manifest) => [.. File.ReadLines(manifest).Select(line => JsonNode.Parse(line)!)];

    /// <summary>Round 1 is adopted, halves the phone errors on held-out speech, and accepts more: nearly every word.</summary>
    private static void AssertImproves(JsonArray rounds)
    {
        var (seed, trained) = (rounds[0]!, rounds[1]!);
        Assert.True((bool)trained["adopted"]!, trained.ToJsonString());
        Assert.InRange((double)trained["phone_error_after"]!, 0, (double)trained["phone_error_before"]! / 2);
        Assert.InRange((int)trained["accepted_words"]!, (int)seed["accepted_words"]! + 1, SpokenWords);
        Assert.InRange((int)trained["accepted_words"]!, 0.95 * SpokenWords, SpokenWords);
    }

    private async Task TeachesOurModelAsync()
    {
        File.WriteAllLines(mining.Folder["test.jsonl"], Enumerable.Range(0, 4).Select(_ => Speak(1)).Select((test, i) =>
            JsonSerializer.Serialize(
                new { audio_filepath = mining.Folder.Write($"test/{i}.wav", test.ToWav()), text = test.Sentences[0].Text })));
        await File.AppendAllTextAsync(mining.Folder["own/mining.yaml"], "training:\n  passes: 6\n");

        await mining.SucceedAsync("run", "-w", "own", "--rounds", "1");

        var rounds = await RoundsAsync("own");
        Assert.InRange((int)rounds[0]!["accepted_words"]!, 0.8 * SpokenWords, SpokenWords);
        AssertImproves(rounds);
        var seed = JsonNode.Parse(await mining.SucceedAsync("eval", "test.jsonl", "-w", "own", "--model", "letters", "--json"))!;
        var taught = JsonNode.Parse(await mining.SucceedAsync("eval", "test.jsonl", "-w", "own", "--json"))!;
        Assert.InRange((double)seed["wer"]!, 0, 10);
        Assert.InRange((double)taught["wer"]!, 0, 5);
        Assert.InRange((double)taught["per"]!, 0, 5);
    }

    private async Task CallsTheTrainerAsync()
    {
        await File.AppendAllTextAsync(mining.Folder["other/mining.yaml"], "trainer: sh train.sh\n");
        mining.Folder.Write("other/train.sh", "echo out of memory; exit 3");
        var failed = await mining.RunAsync("run", "-w", "other", "--rounds", "1");
        Assert.Equal(1, failed.ExitCode);
        Assert.Contains("out of memory", failed.Error, StringComparison.Ordinal);

        var best = (string)(await ModelOfAsync("own"))["path"]!;
        ExportedModel.Wav2Vec2(mining.Folder["other/result"], ModelFile.Open(best));
        mining.Folder.Write(
            "other/train.sh",
            """cp "$MINING_MANIFEST" "$MINING_PART.jsonl"; cp "$MINING_HELD_OUT" held.jsonl; cp -r result/* "$MINING_OUT" """);
        await mining.SucceedAsync("run", "-w", "other", "--rounds", "1");

        AssertImproves(await RoundsAsync("other"));
        HashSet<string> Given(string part) =>
            [.. Lines(mining.Folder[$"other/{part}.jsonl"]).Select(line => $"{line["source_url"]} {line["source_start"]}")];
        Assert.All([Given("judge-1"), Given("judge-2")], half => Assert.ProperSubset(Given("recogniser"), half));
        Assert.False(Given("judge-1").Overlaps(Given("judge-2")) || Given("held").Overlaps(Given("recogniser")));
    }

    private async Task SeedsTheNextLanguageAsync()
    {
        await mining.SucceedAsync("init", "next", "--language", "et", "--source", "radio", "--model", "own");

        await mining.SucceedAsync("run", "-w", "next", "--rounds", "0");

        // The built-in seed has no long vowel, so this one was learned in the first workspace.
        Assert.Contains("aː", (await ModelOfAsync("next"))["phones"]!.AsArray().GetValues<string>());
        Assert.InRange((int)(await RoundsAsync("next"))[0]!["accepted_words"]!, 0.8 * SpokenWords, SpokenWords);
    }

    private async Task<JsonArray> RoundsAsync(string workspace) =>
        JsonNode.Parse(await mining.SucceedAsync("status", "-w", workspace, "--json"))!["rounds"]!.AsArray();

    private async Task<JsonNode> ModelOfAsync(string workspace) =>
        JsonNode.Parse(await mining.SucceedAsync("models", workspace, "--json"))!["models"]![0]!;

    private Spoken Speak(int sentences) => Spoken.Of(
        [.. Enumerable.Range(0, sentences).Select(_ => string.Join(' ', random.GetItems(Words, SentenceWords)))], "fi");
}
