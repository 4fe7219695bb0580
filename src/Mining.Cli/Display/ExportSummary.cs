using Mining.Corpus.Cataloguing;
using Mining.Corpus.Exports;

namespace Mining.Cli.Display;

/// <summary>What an export holds and where it is, in one line.</summary>
internal static class ExportSummary
{
    public static string Of(IReadOnlyList<ExportedSegment> segments, string manifest)
    {
        var seconds = (double)segments.Sum(segment => segment.EndSample - segment.StartSample) / Recording.SampleRate;
        return $"Wrote {Printable.Count(segments.Count, "segment")} ({Printable.Duration(seconds)}) to {manifest}";
    }
}
