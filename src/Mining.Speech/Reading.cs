using Mining.Speech.Calibrating;
using Mining.Speech.Cutting;

namespace Mining.Speech;

/// <summary>What was found in a recording, at each strictness that was asked for.</summary>
public sealed class Reading
{
    private readonly IReadOnlyList<ChapterReading> chapters;

    internal Reading(IReadOnlyList<ChapterReading> chapters) => this.chapters = chapters;

    /// <summary>How errors that were planted in its articles fared. It is empty where the strictness was given.</summary>
    public Trial Trial => Trial.Sum([.. chapters.Select(chapter => chapter.Trial).OfType<Trial>()]);

    /// <summary>The segments of every verdict. They are in order and never overlap.</summary>
    public IReadOnlyList<Segment> Segments(int strictness) => [.. chapters.SelectMany(chapter => chapter.Segments[strictness])];

    /// <summary>What the next round may train on, whatever the strictness.</summary>
    public IReadOnlyList<TrainingSpan> TrainingSpans => [.. chapters.SelectMany(chapter => chapter.TrainingSpans)];

    public Findings Findings(int strictness) =>
        Speech.Findings.Sum([.. chapters.Select(chapter => chapter.Findings[strictness])]);
}

/// <summary>All that is kept of a chapter once it is mined.</summary>
internal sealed record ChapterReading(
    Dictionary<int, List<Segment>> Segments, Dictionary<int, Findings> Findings, List<TrainingSpan> TrainingSpans, Trial? Trial);
