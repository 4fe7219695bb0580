using Mining.Corpus.Storage;

namespace Mining.Corpus.Exports;

/// <summary>The files of one side of an export, named from that side's folder.</summary>
/// <param name="readerOf">Gives the reader of a recording whose segments have been added.</param>
internal sealed class ExportPart(
    ExportFolder export, string side, Selection selection, ExportOptions options, AudioCodec codec,
    Func<string, ClipReader> readerOf, CancellationToken cancellation)
{
    // Past this, files are spread over 256 folders. Hugging Face takes no more than 10,000 in one.
    private const int MostInOneFolder = 4000;
    private const int BlockSamples = 1 << 18;

    private static readonly int ClipsAtOnce = 8 * Environment.ProcessorCount;

    public string Language => selection.Language;

    /// <summary>Of all sides, before any is joined or cut.</summary>
    public int SegmentCount => selection.SegmentCount;

    public IReadOnlyList<string> ExtraFields { get; } =
        [.. options.ExtraFields, .. selection.ColumnNames.Select(SegmentFields.NameOfColumn)];

    /// <summary>Where a file will be, for readers that count a relative path from their own working folder.</summary>
    public string FullPath(string name) => export.FullPath(InSide(name));

    /// <summary>A file that lists the segments. It stays open to the end, and appears after the files that it names.</summary>
    public TextWriter CreateIndex(string name) => export.CreateIndex(InSide(name));

    public void WriteLines(string name, IEnumerable<string> lines) => export.WriteLines(InSide(name), lines);

    public string FileNameOf(ExportedSegment segment) => $"{segment.Id}.{codec.ToString().ToLowerInvariant()}";

    /// <summary>Writes the audio file of each segment that the earlier export does not have.</summary>
    /// <param name="flatFolder">One folder for all files, where a reader looks nowhere else.</param>
    public List<(ExportedSegment Segment, string Audio)> WriteClips(
        IReadOnlyList<ExportedSegment> segments, string? flatFolder = null)
    {
        string NameOf(ExportedSegment segment) =>
            (flatFolder is null ? $"audio/{Shelf(segment, SegmentCount)}" : $"{flatFolder}/") + FileNameOf(segment);

        var files = segments.ToDictionary(segment => segment.Id, segment => export.Keep(InSide(NameOf(segment)), KeyOf(segment)));
        foreach (var batch in Clips(segments.Where(segment => files[segment.Id] is null).ToList()).Chunk(ClipsAtOnce))
        {
            var written = export.Write(Array.ConvertAll(batch, each => (
                InSide(NameOf(each.Segment)), KeyOf(each.Segment), (long)each.Clip.Samples.Length,
                (Func<byte[]>)(() => Encode(each.Clip)))));
            foreach (var ((segment, _), file) in batch.Zip(written))
            {
                files[segment.Id] = file;
            }
        }

        return [.. segments.Select(segment => (segment.WithClipOf(files[segment.Id]!.Samples), NameOf(segment)))];
    }

    /// <summary>Writes one file with the audio and the fields of many segments, unless the earlier export has it.</summary>
    public void WriteShard(
        string name, IReadOnlyList<ExportedSegment> segments, Action<Stream, IEnumerable<(ExportedSegment, byte[])>> write)
    {
        var key = FileStore.KeyOfInputs(
            segments.Select(segment => KeyOf(segment) + ReadableJson.Line(SegmentFields.WithWords(segment, "audio", ""))));
        _ = export.Keep(InSide(name), key) ?? export.Write(InSide(name), key, file =>
        {
            write(file, segments.GroupBy(segment => segment.Recording).SelectMany(recording => Clips([.. recording]))
                .Select(each => (each.Segment, Encode(each.Clip))));
            return 0;
        });
    }

    /// <summary>Writes a segment's whole recording as FLAC. Gives the file's name without its ending, and its length.</summary>
    public (string Stem, long Samples) WriteRecording(ExportedSegment segment)
    {
        var stem = segment.RecordingName ?? (Shelf(segment, selection.RecordingCount) + segment.RecordingId);
        var blocks = Enumerable.Range(0, (int)(segment.RecordingSamples / BlockSamples) + 1)
            .Select(block => ((long)block * BlockSamples, (block + 1L) * BlockSamples));
        var (name, key) = (InSide($"{stem}.flac"), KeyOf(segment with { StartSample = 0, EndSample = long.MaxValue }));
        var written = export.Keep(name, key) ?? export.Write(
            name, key, file => Flac.Write(file, Read(segment.Recording, [.. blocks]).Select(clip => clip.Samples), segment.Rate));
        return (stem, written.Samples * Recording.SampleRate / segment.Rate);
    }

    private static string Shelf(ExportedSegment segment, int files) =>
        files > MostInOneFolder ? $"{segment.Recording[..2]}/" : "";

    /// <summary>Each segment of one recording with its sound. A duration counts the samples that were decoded.</summary>
    private IEnumerable<(ExportedSegment Segment, ExportClip Clip)> Clips(List<ExportedSegment> segments) =>
        segments.Count == 0 ? [] : segments.Zip(
            Read(segments[0].Recording, segments.ConvertAll(segment => (segment.StartSample, segment.EndSample))),
            (segment, clip) => clip.Samples.Length > 0
                ? (segment.WithClipOf(clip.Samples.Length), clip)
                : throw new CorpusException(
                    $"The stored copy of {segment.SourceUrl} decodes to fewer samples than it was mined with. "
                    + "Has ffmpeg changed?"));

    private byte[] Encode(ExportClip clip)
    {
        if (codec != AudioCodec.Flac)
        {
            return codec == AudioCodec.Wav ? clip.Wav : options.EncodeOpus!(clip.Wav);
        }

        using var file = new MemoryStream();
        Flac.Write(file, [clip.Samples], clip.Rate);
        return file.ToArray();
    }

    private string KeyOf(ExportedSegment segment) => FileStore.KeyOfInputs(FormattableString.Invariant(
        $"{segment.Recording} {segment.StartSample} {segment.EndSample} {segment.Rate} {codec}"))[..16];

    private string InSide(string name) => side.Length == 0 ? name : $"{side}/{name}";

    private IEnumerable<ExportClip> Read(string recording, IReadOnlyList<(long, long)> spans)
    {
        foreach (var clip in readerOf(recording)(spans))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return clip;
        }
    }
}
