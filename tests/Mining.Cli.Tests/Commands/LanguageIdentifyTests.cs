using System.Text.Json;
using System.Text.Json.Nodes;

namespace Mining.Cli.Tests.Commands;

public sealed class LanguageIdentifyTests : IDisposable
{
    private static readonly string[] Finnish =
    [
        "satama avattiin tänä aamuna kolmen myrskyisen päivän jälkeen",
        "monet kalastajat lähtivät saarelta ennen auringon nousua",
        "ministeri lupasi uuden sillan pohjoisen joen yli",
        "lapset kulkivat kouluun paksussa lumessa koko viikon",
        "pieni museo esittelee kuvia unohdetuista linnoista",
        "viljelijät odottavat parempaa satoa tänä syksynä",
        "iltajuna pysähtyi kaatuneen puun takia aseman lähellä",
        "maajoukkue pelaa viimeisen ottelunsa lauantaina",
    ];

    private readonly MiningProgram mining = new();

    public void Dispose() => mining.Dispose();

    [Fact]
    public async Task A_trained_identifier_names_new_sentences_in_new_voices_and_tags_a_workspaces_segments()
    {
        WriteManifest("train", ..5, "m1", "f1", "m2");
        var expected = WriteManifest("test", 5.., "m3", "f3");
        mining.Folder.Write("radio/news.wav", Spoken.Of(Spoken.News[5..]).ToWav());
        mining.Folder.Write("radio/news.txt", string.Join(". ", Spoken.News[5..]));

        await mining.SucceedAsync("train", "train.jsonl", "--learn", "languages", "--passes", "30", "--out", "id.onnx");
        var heard = JsonNode.Parse(
            await mining.SucceedAsync("language", "identify", "test.jsonl", "--model", "id.onnx", "--json"))!;
        await mining.SucceedAsync("init", ".", "--language", "en", "--source", "radio");
        File.AppendAllText(mining.Folder["mining.yaml"], "\nlanguage_identifier: id.onnx\n");
        await mining.SucceedAsync("run", "--rounds", "0");
        await mining.SucceedAsync("export", "--format", "nemo", "--tag", "language_en", "--out", "out");

        Assert.Equal(expected, heard["clips"]!.AsArray().Select(clip => (string)clip!["language"]!));
        Assert.Equal(0, (double)heard["wrong"]!);
        Assert.Equal(
            ["""["studio","language_en"]"""],
            File.ReadLines(mining.Folder["out/manifest.jsonl"]).Select(line => JsonNode.Parse(line)!["tags"]!.ToJsonString())
                .Distinct());
    }

    /// <summary>Every voice says the sentences in both languages, so no voice gives a language away.</summary>
    /// <returns>The language of each line.</returns>
    private List<string> WriteManifest(string name, Range sentences, params string[] voices)
    {
        var clips = (
            from voice in voices
            from language in new[] { (Code: "en-US", Texts: Spoken.News), (Code: "fi", Texts: Finnish) }
            from text in language.Texts[sentences]
            select (Voice: voice, language.Code, Text: text)).ToList();
        File.WriteAllLines(mining.Folder[$"{name}.jsonl"], clips.Select((clip, i) => JsonSerializer.Serialize(new
        {
            audio_filepath = mining.Folder.Write(
                $"{name}/{i}.wav", Spoken.Of([clip.Text], $"{clip.Code.ToLowerInvariant()}+{clip.Voice}").ToWav()),
            text = "",
            language = clip.Code,
            speaker = clip.Voice,
        })));
        return clips.ConvertAll(clip => clip.Code[..2]);
    }
}
