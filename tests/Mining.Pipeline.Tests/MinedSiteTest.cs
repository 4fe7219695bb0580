using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Exports;
using Mining.Corpus.Reviewing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Export;

namespace Mining.Pipeline.Tests;

/// <summary>A site of two programmes with their transcripts, and a workspace that has it as its source.</summary>
public abstract class MinedSiteTest : IDisposable
{
    private protected static readonly string[] First = Spoken.News[..4];
    private protected static readonly string[] Second = Spoken.News[4..6];
    private protected static readonly string[] Third = Spoken.News[6..];

    private static readonly ConcurrentDictionary<string, byte[]> Files = [];

    private WorkspaceRun? run;

    protected MinedSiteTest()
    {
        Site.Put("", Samples.Listing("a.html", "b.html"));
        Publish("a", First);
        Publish("b", Second);
    }

    internal LoopbackSite Site { get; } = new();

    internal TemporaryFolder Folder { get; } = new();

    internal WorkspaceRun Run => run ??= new WorkspaceRun(Source);

    internal Catalogue Catalogue => Run.Catalogue;

    internal FileStore Store => Run.Workspace.Store;

    internal virtual string Source => Site.Address;

    internal IEnumerable<UpstreamChangeKind> Changes => Catalogue.UpstreamChanges.All().Select(change => change.Kind);

    public void Dispose()
    {
        run?.Dispose();
        Site.Dispose();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static string TextOf(IEnumerable<string> sentences) => string.Join(". ", sentences);

    internal static byte[] Mp3Of(string[] sentences, string options = "") => Files.GetOrAdd($"{TextOf(sentences)} {options}", _ =>
    {
        using var folder = new TemporaryFolder();
        var plain = folder.Write("plain.wav", Spoken.Of(sentences).ToWav());
        using var ffmpeg = Process.Start("ffmpeg", $"-v error -i {plain} -b:a 64k {options} {folder["coded.mp3"]}");
        ffmpeg.WaitForExit();
        return File.ReadAllBytes(folder["coded.mp3"]);
    });

    internal void Publish(string name, string[] sentences)
    {
        Site.Put($"{name}.html", Samples.Story($"{name}.mp3", TextOf(sentences)));
        Site.Put($"{name}.mp3", Mp3Of(sentences));
    }

    internal Task NightAsync() => Run.MineAsync(lastRound: 0);

    /// <summary>Mines, and lets a person reject the first segment of the first programme. Gives the export after that.</summary>
    internal async Task<List<string>> MineAndReviewAsync()
    {
        await NightAsync();
        var segment = Catalogue.Segments.Of(0).First(segment => First[0].Contains(segment.Text, StringComparison.Ordinal));
        new ReviewDecisions(Catalogue).Save(RecordingSpan.Of(segment), segment with { Verdict = Verdict.Rejected });
        var export = Export();
        Assert.True(export.Count >= 5, $"Only {export.Count} segments were mined.");
        return export;
    }

    /// <summary>Each exported line, of any verdict, with the hash of its clip.</summary>
    internal List<string> Export(bool isStrict = false)
    {
        var filter = new ExportFilter { Verdicts = [Verdict.Accepted, Verdict.Rejected] };
        new ExportActivities(Run.Workspace, Run, default)
            .WriteCorpus(Folder["out"], ExportFormat.Find("nemo")!, filter, false, isStrict);
        return
        [
            .. File.ReadLines(Folder["out/manifest.jsonl"]).Select(line =>
                $"{line} {FileStore.KeyOfFile(Path.Combine(Folder["out"], (string)JsonNode.Parse(line)!["audio_filepath"]!))}"),
        ];
    }
}
