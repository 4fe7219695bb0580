namespace Mining.Corpus.Exports.Formats;

/// <summary>An audio folder with <c>metadata.jsonl</c>, as <c>datasets.load_dataset</c> reads it.</summary>
[Format("huggingface", Card = "README.md")]
internal sealed class HuggingFaceWriter(ExportPart part) : FormatWriter
{
    private readonly TextWriter metadata = part.CreateIndex("metadata.jsonl");

    public override void Add(IReadOnlyList<ExportedSegment> segments)
    {
        foreach (var (segment, audio) in part.WriteClips(segments))
        {
            // Arrow takes a column of YYYY-MM-DD for times, and the reader fails once a later row or another side has no date.
            var fields = SegmentFields.WithWords(segment with { Date = segment.Date.Replace('-', '/') }, "file_name", audio);
            metadata.WriteLine(ReadableJson.Line(fields));
        }
    }
}
