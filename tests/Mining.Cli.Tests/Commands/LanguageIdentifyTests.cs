using System.Text.Json.Nodes;

namespace Mining.Cli.Tests.Commands;

public sealed class LanguageIdentifyTests : IDisposable
{
    private readonly MiningProgram mining = new();

    public void Dispose() => mining.Dispose();

    [Fact]
    public async Task A_trained_identifier_names_clips_and_tags_a_workspaces_segments()
    {
        mining.Folder.Write("radio/news.wav", Spoken.Of(Spoken.News[2..5]).ToWav());
        mining.Folder.Write("radio/news.txt", string.Join(". ", Spoken.News[2..5]));
        mining.Folder.Write("fi.wav", Spoken.Of(["kaatunut puu pysäytti iltajunan aseman lähellä tänä aamuna"], "fi").ToWav());
        mining.Folder.Write("m.jsonl", """
            {"audio_filepath": "radio/news.wav", "text": "", "language": "en-US"}
            {"audio_filepath": "fi.wav", "text": "", "language": "fi"}
            """);

        await mining.SucceedAsync("train", "m.jsonl", "--learn", "languages", "--passes", "30", "--out", "id.onnx");
        var heard = JsonNode.Parse(await mining.SucceedAsync("language", "identify", "m.jsonl", "--model", "id.onnx", "--json"))!;
        await mining.SucceedAsync("init", ".", "--language", "en", "--source", "radio");
        File.AppendAllText(mining.Folder["mining.yaml"], "\nlanguage_identifier: id.onnx\n");
        await mining.SucceedAsync("run", "--rounds", "0");
        await mining.SucceedAsync("export", "--format", "nemo", "--tag", "language_en", "--out", "out");

        Assert.Equal(["en", "fi"], heard["clips"]!.AsArray().Select(clip => (string)clip!["language"]!));
        Assert.Equal(0, (double)heard["wrong"]!);
        Assert.Equal("""["studio","language_en"]""",
            JsonNode.Parse(File.ReadLines(mining.Folder["out/manifest.jsonl"]).First())!["tags"]!.ToJsonString());
    }
}
