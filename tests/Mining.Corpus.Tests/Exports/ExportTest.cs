using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Exports;
using Mining.Corpus.Tests.Cataloguing;

namespace Mining.Corpus.Tests.Exports;

/// <summary>Gives each test a catalogue to fill, and a folder to export it to. Every recording is the same ten seconds.</summary>
public abstract class ExportTest : CatalogueTest
{
    protected const int Second = Recording.SampleRate;

    private protected static readonly short[] Sound =
        [.. Enumerable.Range(0, 10 * Second).Select(i => (short)(9000 * Math.Sin(i * i / 1e6)))];

    protected ExportTest() => Catalogue.Rounds.Save(new Round { Number = 0, ModelKey = "seed", Adopted = true, Finished = true });

    protected string Out => Folder["out"];

    protected static string HashOf(int recording) => $"{recording:x2}".PadRight(64, 'a');

    /// <summary>One second of speech, from a whole second on.</summary>
    protected static Segment Said(int second, int? speaker = 3, params string[] tags) => new()
    {
        Recording = "",
        Page = "",
        StartSample = second * Second,
        EndSample = (second + 1) * Second,
        Text = "one two",
        OriginalText = "1, 2.",
        Speaker = speaker,
        Confidence = 0.98,
        Tags = tags,
    };

    protected static IEnumerable<ExportClip> ReadClips(IReadOnlyList<(long Start, long End)> spans) =>
        spans.Select(span => Sound[(int)Math.Min(span.Start, Sound.Length)..(int)Math.Min(span.End, Sound.Length)])
            .Select(samples => new ExportClip(samples, MemoryMarshal.AsBytes<short>(samples).ToArray()));

    protected void Mine(int recording, params Segment[] segments) =>
        Mine(recording, new CrawledPage($"{Source}{recording}", "", "", "text", [$"{Source}{recording}.mp3"]), segments);

    protected void Mine(int recording, CrawledPage page, params Segment[] segments)
    {
        Catalogue.Pages.Save(Source, page.Address, page);
        Download(page.Audio[0], HashOf(recording));
        var known = Catalogue.Speakers.All().Select(speaker => speaker.Id);
        Catalogue.Speakers.Save(
            segments.Select(segment => segment.Speaker).OfType<int>().Except(known)
                .Select(id => new Speaker { Id = id, Centroid = [1], Weight = 1 }),
            []);
        Catalogue.Segments.Replace(
            HashOf(recording), 0, "key",
            segments.Select(said => said with { Recording = HashOf(recording), Page = page.Address }));
    }

    protected DataCard Export(
        string format = "nemo", ExportFilter? filter = null, bool split = false, Func<string, ClipReader?>? clips = null) =>
        CorpusExport.Write(
            Out, ExportFormat.Find(format)!, Selection.Of(Catalogue, "en", filter ?? new(), split), clips ?? (_ => ReadClips));

    protected string Read(string name) => File.ReadAllText(Path.Combine(Out, name));

    protected List<JsonNode> Lines(string name = "manifest.jsonl") =>
        [.. File.ReadLines(Path.Combine(Out, name)).Select(line => JsonNode.Parse(line)!)];

    protected List<string> Column(string field, string name = "manifest.jsonl") =>
        Lines(name).ConvertAll(line => $"{line[field]}");
}
