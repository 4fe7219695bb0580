using System.Text.Json;
using System.Text.Json.Nodes;
using Mining.Speech.Audio;

namespace Mining.Cli.Tests.Commands;

/// <summary>From a site in a language that the seed never heard to a corpus and a better model, by the commands alone.</summary>
public sealed class MainJobTests : IDisposable
{
    private static readonly string[] Words =
        ("kala talo metsä järvi koira kissa aurinko kirja pöytä tuoli ikkuna ovi katu silta juna laiva kukka lintu sade tuuli "
        + "punainen vanha pieni suuri kaunis nopea juoksee laulaa nukkuu puhuu odottaa lukee tänään huomenna aina usein")
            .Split(' ');

    private readonly MiningProgram mining = new();
    private readonly Random random = new(1);

    public void Dispose() => mining.Dispose();

    [Fact]
    public async Task A_site_becomes_true_labels_and_a_model_that_beats_the_seed()
    {
        var programmes = Enumerable.Range(0, 4).Select(_ => Speak(24)).ToList();
        using (var site = new LoopbackSite())
        {
            site.Put("", Samples.Listing("0.html", "1.html", "2.html", "3.html", "dead.html"));
            site.Put("dead.html", Samples.Story("missing.mp3"));
            foreach (var (i, programme) in programmes.Index())
            {
                site.Put($"{i}.wav", programme.ToWav());
                site.Put($"{i}.html",
                    Samples.Story($"{i}.wav", string.Join(". ", programme.Sentences.Skip(1).Select(said => said.Text))));
            }

            await mining.SucceedAsync("init", ".", "--language", "fi", "--source", site.Address);
            Assert.Contains("adopted", await mining.SucceedAsync("run", "--rounds", "1"), StringComparison.Ordinal);
        }

        var status = JsonNode.Parse(await mining.SucceedAsync("status", "--json"))!;
        Assert.Equal((4, 1, true),
            ((int)status["recordings"]!, status["failures"]!.AsArray().Count, (bool)status["rounds"]![1]!["adopted"]!));

        await mining.SucceedAsync("export", "--format", "nemo", "--out", "corpus");
        var segments = File.ReadLines(mining.Folder["corpus/manifest.jsonl"]).Select(line => JsonNode.Parse(line)!).ToList();
        Assert.True(segments.Sum(segment => ((string)segment["text"]!).Split(' ').Length) > 0.8 * 4 * 23 * 7);
        Assert.All(segments, segment =>
        {
            var programme = programmes[((string)segment["source_url"]!)[^5] - '0'];
            Assert.Equal(
                programme.SaidIn(Sample(segment["source_start"]), Sample(segment["source_end"])), (string)segment["text"]!);
        });

        var tests = Enumerable.Range(0, 8).Select(i => (File: $"{i}.wav", Speech: Speak(1))).ToList();
        tests.ForEach(test => mining.Folder.Write($"test/{test.File}", test.Speech.ToWav()));
        mining.Folder.Write("test/m.jsonl", string.Join('\n', tests.Select(test =>
            JsonSerializer.Serialize(new { audio_filepath = test.File, text = test.Speech.Sentences[0].Text }))));
        var seed = JsonNode.Parse(await mining.SucceedAsync("eval", "test/m.jsonl", "--round", "0", "--json"))!;
        var best = JsonNode.Parse(await mining.SucceedAsync("eval", "test/m.jsonl", "--json"))!;
        Assert.True((double)best["per"]! < 0.7 * (double)seed["per"]!, $"{best["per"]} against {seed["per"]}");
        Assert.InRange((double)best["wer"]!, 0, Math.Min(10, (double)seed["wer"]!));
        Assert.Equal(tests.Select(test => test.File), best["utterances"]!.AsArray()
            .Select(utterance => (string)utterance!["audio_filepath"]!));
        Assert.Equal(tests[0].Speech.Sentences[0].Text, (await mining.SucceedAsync("transcribe", "test/0.wav")).Trim());

        await mining.SucceedAsync("train", "corpus/manifest.jsonl", "--language", "fi", "--passes", "1", "--out", "own.onnx");
        var described = JsonNode.Parse(await mining.SucceedAsync("models", "own.onnx", "--json"))!;
        Assert.Contains("fi", described["models"]![0]!["languages"]!.AsArray().Select(code => (string)code!));
    }

    private static long Sample(JsonNode? seconds) => (long)((double)seconds! * AudioFile.Rate);

    private Spoken Speak(int sentences) =>
        Spoken.Of([.. Enumerable.Range(0, sentences).Select(_ => string.Join(' ', random.GetItems(Words, 7)))], "fi");
}
