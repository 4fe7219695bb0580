namespace Mining.Corpus.Exports;

/// <summary>The files of one side of an export, named from that side's folder.</summary>
/// <param name="readClips">Reads the recording whose segments are being written.</param>
internal sealed class ExportPart(
    ExportFolder export, string side, Selection selection, ClipReader readClips, CancellationToken cancellation)
{
    // Past this, files are spread over 256 folders. Hugging Face takes no more than 10,000 in one.
    private const int MostInOneFolder = 4000;
    private const int BlockSamples = 1 << 18;

    public string Language => selection.Language;

    /// <summary>Where a file will be, for readers that count a relative path from their own working folder.</summary>
    public string FullPath(string name) => export.FullPath(InSide(name));

    /// <summary>A file that the caller closes.</summary>
    public Stream Create(string name) => export.Create(InSide(name));

    /// <summary>A file that lists the segments. It stays open to the end, and appears after the files that it names.</summary>
    public TextWriter CreateIndex(string name) => export.CreateIndex(InSide(name));

    public void WriteLines(string name, IEnumerable<string> lines) => export.WriteLines(InSide(name), lines);

    /// <summary>Each segment with its sound. A duration counts the samples that were decoded.</summary>
    public IEnumerable<(ExportedSegment Segment, ExportClip Clip)> Clips(IReadOnlyList<ExportedSegment> segments) => segments.Zip(
        Read([.. segments.Select(segment => (segment.StartSample, segment.EndSample))]),
        (segment, clip) => clip.Samples.Length > 0
            ? (segment with { EndSample = segment.StartSample + clip.Samples.Length }, clip)
            : throw new CorpusException(
                $"The stored copy of {segment.SourceUrl} decodes to fewer samples than it was mined with. Has ffmpeg changed?"));

    /// <summary>Writes a WAV file for each segment, as they are asked for.</summary>
    public IEnumerable<(ExportedSegment Segment, string Audio)> WriteClips(IReadOnlyList<ExportedSegment> segments)
    {
        foreach (var (segment, clip) in Clips(segments))
        {
            var name = $"audio/{Shelf(segment, selection.SegmentCount)}{segment.Id}.wav";
            using (var file = Create(name))
            {
                file.Write(clip.Wav);
            }

            yield return (segment, name);
        }
    }

    /// <summary>Writes a segment's whole recording as FLAC, and gives the file's name without its ending.</summary>
    public (string Stem, long Samples) WriteRecording(ExportedSegment segment)
    {
        var stem = Shelf(segment, selection.RecordingCount) + segment.RecordingId;
        var blocks = Enumerable.Range(0, (int)(segment.RecordingSamples / BlockSamples) + 1)
            .Select(block => ((long)block * BlockSamples, (block + 1L) * BlockSamples));
        using var file = Create($"{stem}.flac");
        return (stem, Flac.Write(file, Read([.. blocks]).Select(clip => clip.Samples)));
    }

    private static string Shelf(ExportedSegment segment, int files) =>
        files > MostInOneFolder ? $"{segment.Recording[..2]}/" : "";

    private string InSide(string name) => side.Length == 0 ? name : $"{side}/{name}";

    private IEnumerable<ExportClip> Read(IReadOnlyList<(long, long)> spans)
    {
        foreach (var clip in readClips(spans))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return clip;
        }
    }
}
