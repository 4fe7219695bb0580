using System.Text.Json.Nodes;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Audio;

namespace Mining.Cli.Tests.Commands;

public sealed class ExportCommandTests : IDisposable
{
    private readonly MiningProgram mining = new();

    public void Dispose() => mining.Dispose();

    [Fact]
    public async Task A_clip_is_its_span_of_the_recording_even_when_the_source_is_gone()
    {
        var samples = AudioFile.Read(mining.Folder.Write("tapes/a.wav", Samples.Tone(217))).SelectMany(block => block).ToArray();
        mining.Folder.Write("tapes/a.txt", Samples.Text);
        await mining.SucceedAsync("init", "--language", "en", "--source", "tapes");
        await mining.SucceedAsync("crawl");
        Accept(start: 4000, end: 12_000);
        Directory.Delete(mining.Folder["tapes"], recursive: true);

        await mining.SucceedAsync("export", "--format", "nemo", "--out", "corpus");

        var line = JsonNode.Parse(Assert.Single(File.ReadAllLines(mining.Folder["corpus/manifest.jsonl"])))!;
        Assert.Equal(FileAddress.Of(mining.Folder["tapes/a.wav"]), (string?)line["source_url"]);
        Assert.Equal(
            samples[4000..12_000], AudioFile.Read(mining.Folder[$"corpus/{line["audio_filepath"]}"]).SelectMany(block => block));
    }

    [Fact]
    public async Task An_incremental_export_takes_a_damaged_recording_once_it_is_whole_and_never_replaces_an_earlier_one()
    {
        var tone = Samples.Tone(217);
        mining.Folder.Write("tapes/a.wav", tone);
        mining.Folder.Write("tapes/a.txt", Samples.Text);
        await mining.SucceedAsync("init", "--language", "en", "--source", "tapes");
        await mining.SucceedAsync("crawl");
        Accept(start: 4000, end: 12_000);
        var stored = Directory.GetFiles(mining.Folder["store"], "*", SearchOption.AllDirectories)
            .ToDictionary(path => path, File.ReadAllBytes);
        async Task<int> SegmentsAsync(string folder)
        {
            await mining.SucceedAsync("export", "--incremental", "state/cursor.json", "--out", folder);
            return File.ReadAllLines(mining.Folder[$"{folder}/manifest.jsonl"]).Length;
        }

        stored.Keys.ToList().ForEach(File.Delete);
        Assert.Equal(0, await SegmentsAsync("monday"));
        stored.ToList().ForEach(file => File.WriteAllBytes(file.Key, file.Value));
        Assert.Equal((1, 0), (await SegmentsAsync("tuesday"), await SegmentsAsync("wednesday")));

        foreach (var (options, cause) in ((string[], string)[])
            [(["tuesday"], "a new folder"), (["new", "--format", "csv"], "another format"), (["new", "--split"], "cannot split")])
        {
            var refused = await mining.RunAsync(["export", "--incremental", "state/cursor.json", "--out", .. options]);
            Assert.Equal(2, refused.ExitCode);
            Assert.Contains(cause, refused.Error);
        }

        Assert.Single(File.ReadAllLines(mining.Folder["tuesday/manifest.jsonl"]));
    }

    private void Accept(long start, long end)
    {
        using var workspace = Workspace.Open(mining.Folder.Root);
        var hash = workspace.Catalogue.Recordings.All()[0].Hash;
        workspace.Catalogue.Rounds.Save(new Round { Number = 0, ModelKey = "seed", Adopted = true, Finished = true });
        workspace.Catalogue.Segments.Replace(
            hash, 0, "key",
            [new() { Recording = hash, Page = "a", StartSample = start, EndSample = end, Text = "a", OriginalText = "A" }]);
    }
}
