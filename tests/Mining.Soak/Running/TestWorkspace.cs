using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace Mining.Soak.Running;

/// <summary>A workspace that trains one round and one pseudo-labelling pass, each for one epoch.</summary>
internal sealed class TestWorkspace(MiningTool mining, string folder)
{
    public string Store => Path.Combine(folder, "store");

    public string[] Call(params string[] arguments) => [.. arguments, "-w", folder];

    /// <param name="settings">More lines of <c>mining.yaml</c>.</param>
    public async Task CreateAsync(string source, string[] settings, CancellationToken cancellation)
    {
        await mining.SucceedAsync("init", ["init", folder, "--language", "en", "--source", source], cancellation);
        await File.WriteAllLinesAsync(
            Path.Combine(folder, "mining.yaml"),
            ["language: en", $"sources: ['{source}']", "rounds: 1", "training: {epochs: 1}", .. settings],
            cancellation);
    }

    /// <summary>Every segment with all of its fields and the hash of its clip, and every failure.</summary>
    public async Task<CorpusSnapshot> SnapshotAsync(CancellationToken cancellation)
    {
        var export = Path.Combine(mining.Folder, "export");
        await mining.SucceedAsync(
            "export",
            Call("export", "--out", export, "--machine-labelled", "--keep-overlap", "--verdict", "accepted,to_check,rejected"),
            cancellation);
        await mining.SucceedAsync("status", Call("status", "--json"), cancellation);
        var status = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(mining.Folder, "status.log"), cancellation))!;
        return new CorpusSnapshot(
            [.. File.ReadLines(Path.Combine(export, "manifest.jsonl")).Select(WithClip)],
            [.. status["failures"]!.AsArray().Select(failure => $"{failure!["step"]} {failure["item"]}").Order()]);

        string WithClip(string line)
        {
            var clip = File.ReadAllBytes(Path.Combine(export, (string)JsonNode.Parse(line)!["audio_filepath"]!));
            return $"{Convert.ToHexStringLower(SHA256.HashData(clip))} {line}";
        }
    }
}
