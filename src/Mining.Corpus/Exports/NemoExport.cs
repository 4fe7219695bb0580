using Mining.Corpus.Cataloguing;

namespace Mining.Corpus.Exports;

/// <summary>Writes <c>manifest.jsonl</c> and one WAV file a segment.</summary>
public static class NemoExport
{
    private const string Manifest = "manifest.jsonl";

    /// <returns>The full path of the manifest.</returns>
    public static string Write(
        string folder, IReadOnlyList<ExportedSegment> segments, ClipReader readClips, CancellationToken cancellation = default)
    {
        using var export = new ExportFolder(folder, Manifest, segments.Select(AudioName));
        foreach (var recording in segments.OrderBy(segment => segment.StartSample).GroupBy(segment => segment.Recording))
        {
            var clips = readClips(recording.Key, [.. recording.Select(segment => (segment.StartSample, segment.EndSample))]);
            foreach (var (segment, clip) in recording.Zip(clips))
            {
                cancellation.ThrowIfCancellationRequested();
                using var file = export.Create(AudioName(segment));
                file.Write(clip);
            }
        }

        using (var manifest = new StreamWriter(export.Create(Manifest)) { NewLine = "\n" })
        {
            foreach (var segment in segments.OrderBy(segment => segment.Id, StringComparer.Ordinal))
            {
                manifest.WriteLine(Line(segment));
            }
        }

        export.Publish();
        return Path.GetFullPath(Path.Combine(folder, Manifest));
    }

    private static string AudioName(ExportedSegment segment) => $"audio/{segment.Id}.wav";

    private static string Line(ExportedSegment segment) => ReadableJson.Line(new
    {
        AudioFilepath = AudioName(segment),
        Duration = Seconds(segment.EndSample - segment.StartSample),
        segment.Text,
        segment.OriginalText,
        Speaker = Speaker.Label(segment.Speaker),
        Confidence = Math.Round(segment.Confidence, 3),
        segment.PageUrl,
        segment.SourceUrl,
        SourceStart = Seconds(segment.StartSample),
        SourceEnd = Seconds(segment.EndSample),
    });

    private static double Seconds(long samples) => (double)samples / Recording.SampleRate;
}
