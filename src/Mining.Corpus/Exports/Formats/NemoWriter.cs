namespace Mining.Corpus.Exports.Formats;

/// <summary><c>manifest.jsonl</c>, and one audio file a segment.</summary>
[Format(ExportFormat.Default)]
internal sealed class NemoWriter(ExportPart part) : FormatWriter
{
    private const int LinesAtOnce = 256;

    private readonly TextWriter manifest = part.CreateIndex("manifest.jsonl");

    public override void Add(IReadOnlyList<ExportedSegment> segments)
    {
        foreach (var batch in part.WriteClips(segments).Chunk(LinesAtOnce))
        {
            var lines = new string[batch.Length];
            Parallel.For(0, lines.Length, at =>
                lines[at] = ReadableJson.Line(SegmentFields.WithWords(batch[at].Segment, "audio_filepath", batch[at].Audio)));
            Array.ForEach(lines, manifest.WriteLine);
        }
    }
}
