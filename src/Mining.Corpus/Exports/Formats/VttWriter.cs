namespace Mining.Corpus.Exports.Formats;

/// <summary>WebVTT captions: a cue for each segment, under its id and in its speaker's voice.</summary>
[Format("vtt")]
internal sealed class VttWriter(ExportPart part) : TimelineWriter(part, "vtt")
{
    protected override IEnumerable<string> Lines(IReadOnlyList<ExportedSegment> segments, long recordingSamples) =>
        segments.SelectMany(Cue).Prepend("WEBVTT");

    private static string[] Cue(ExportedSegment segment) =>
    [
        "",
        segment.Id,
        $"{Time(segment.StartSample)} --> {Time(segment.EndSample)}",
        $"<v {Plain(segment.SpeakerName.Length > 0 ? segment.SpeakerName : segment.SpeakerId)}>{Plain(segment.Text)}",
    ];

    private static string Time(long sample)
    {
        var time = TimeSpan.FromMilliseconds((long)(Rounded(sample) * 1000));
        return FormattableString.Invariant($@"{(int)time.TotalHours:D2}:{time:mm\:ss\.fff}");
    }

    private static string Plain(string text) =>
        text.ReplaceLineEndings(" ").Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
}
