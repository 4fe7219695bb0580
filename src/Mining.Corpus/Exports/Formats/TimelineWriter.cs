namespace Mining.Corpus.Exports.Formats;

/// <summary>
/// A format that marks times in whole recordings. Each gets a file beside its sound, and <c>segments.jsonl</c> holds what the
/// format has no room for.
/// </summary>
internal abstract class TimelineWriter(ExportPart part, string ending) : FormatWriter
{
    private readonly TextWriter fields = part.CreateIndex("segments.jsonl");

    public sealed override void Add(IReadOnlyList<ExportedSegment> segments)
    {
        var (stem, samples) = part.WriteRecording(segments[0]);
        part.WriteLines($"{stem}.{ending}", Lines(segments, samples));
        foreach (var segment in segments)
        {
            fields.WriteLine(ReadableJson.Line(SegmentFields.WithWords(segment, "recording_filepath", $"{stem}.flac")));
        }
    }

    /// <summary>A start and a length, rounded so that spans which touch do not come to overlap.</summary>
    protected static string StartAndLength(long start, long end) =>
        FormattableString.Invariant($"{Rounded(start):F3} {Rounded(end) - Rounded(start):F3}");

    /// <summary>Seconds, to the millisecond.</summary>
    protected static decimal Rounded(long sample) => Math.Round(SegmentFields.Seconds(sample), 3);

    protected abstract IEnumerable<string> Lines(IReadOnlyList<ExportedSegment> segments, long recordingSamples);
}
