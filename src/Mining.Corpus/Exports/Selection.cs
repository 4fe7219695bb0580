using Mining.Corpus.Cataloguing;
using Mining.Corpus.Reviewing;

namespace Mining.Corpus.Exports;

/// <summary>What an export is to hold. A catalogue's segments are read as they are written, a recording at a time.</summary>
public sealed class Selection
{
    private readonly IEnumerable<ExportedSegment> segments;
    private Split? split;
    private SpeakerCap? cap;

    private Selection(IEnumerable<ExportedSegment> segments, string language, ExportFilter filter) =>
        (this.segments, Language, Filter) = (segments, language, filter);

    internal string Language { get; }

    internal ExportFilter Filter { get; }

    internal int? Round { get; private init; }

    internal ExportIncrement? Increment { get; private init; }

    internal LabelError? LabelError { get; private init; }

    internal AuditResult? Audit { get; private init; }

    internal LabelError? MachineLabelError { get; private init; }

    /// <summary>The further columns of all listings.</summary>
    internal IReadOnlyList<string> ColumnNames { get; private init; } = [];

    internal bool HasPublicAddresses { get; private init; }

    /// <summary>The folders of the sides. An export that is not split has one, with no name.</summary>
    internal IReadOnlyList<string> Sides => split is null ? [""] : Split.Sides;

    internal int SegmentCount { get; private set; }

    internal int RecordingCount { get; private set; }

    /// <summary>From a catalogue's current corpus. A split records the sides that it chooses.</summary>
    public static Selection Of(
        Catalogue catalogue, string language, ExportFilter filter, bool split, ExportIncrement? increment = null)
    {
        IEnumerable<ExportedSegment> Read(bool withWords) =>
            (increment?.Prefixes ?? [""]).SelectMany(prefix => catalogue.ToExport(filter, withWords, prefix));
        var round = catalogue.Rounds.Current();
        var selection = new Selection(Read(withWords: true), language, filter)
        {
            Round = round?.Number,
            Increment = increment,
            LabelError = round?.LabelError,
            Audit = new Audits(catalogue).Latest(),
            MachineLabelError = new AgreementPasses(catalogue).Latest()?.LabelError,
            ColumnNames = new AudioDetails(catalogue).ColumnNames(),
            HasPublicAddresses = new AudioDetails(catalogue).HasPublicAddresses(),
            split = split ? Split.Of(catalogue, filter) : null,
        };
        var taken = Read(withWords: false).Where(segment => selection.Objection(segment) is null);
        if (filter.MaxMinutesPerSpeaker is { } minutes)
        {
            var spans = taken.Select(segment => (segment.Speaker, segment.Recording, segment.StartSample, segment.EndSample));
            selection.cap = new SpeakerCap(catalogue, spans, minutes);
        }

        return selection.Counting(taken);
    }

    /// <summary>From segments that no catalogue holds, with the default filter.</summary>
    public static Selection Of(IEnumerable<ExportedSegment> segments, string language, LabelError? labelError)
    {
        var filter = new ExportFilter();
        var ordered = segments.Where(segment => filter.Verdicts.Contains(segment.Verdict))
            .OrderBy(segment => segment.Recording, StringComparer.Ordinal).ThenBy(segment => segment.StartSample).ToList();
        var selection = new Selection(ordered, language, filter)
        {
            LabelError = labelError,
            ColumnNames = [.. ordered.SelectMany(segment => segment.Columns.Keys).Distinct().Order(StringComparer.Ordinal)],
            HasPublicAddresses = ordered.Exists(segment => segment.PublicPageUrl.Length > 0),
        };
        return selection.Counting(ordered.Where(segment => selection.Objection(segment) is null));
    }

    /// <summary>The segments that are taken of each recording, with their side.</summary>
    internal IEnumerable<(string Side, List<ExportedSegment> Segments)> Recordings(Action<ExportedSegment, string> leaveOut)
    {
        var recording = new List<ExportedSegment>();
        foreach (var segment in segments)
        {
            if (Objection(segment) is { } reason)
            {
                leaveOut(segment, reason);
                continue;
            }

            if (recording.Count > 0 && recording[0].Recording != segment.Recording)
            {
                yield return (SideOf(recording[0])!, recording);
                recording = [];
            }

            recording.Add(segment);
        }

        if (recording.Count > 0)
        {
            yield return (SideOf(recording[0])!, recording);
        }
    }

    private string? SideOf(ExportedSegment segment) => split is null ? "" : split.SideOf(segment);

    private string? Objection(ExportedSegment segment) =>
        Filter.Objection(segment)
        ?? (SideOf(segment) is null ? "whose speaker and recording are on different sides"
            : cap?.Admits(segment.Speaker, segment.Recording, segment.StartSample) == false
                ? FormattableString.Invariant($"past a speaker's {Filter.MaxMinutesPerSpeaker} minutes")
            : null);

    private Selection Counting(IEnumerable<ExportedSegment> taken)
    {
        var counts = taken.CountBy(segment => segment.Recording).ToList();
        (RecordingCount, SegmentCount) = (counts.Count, counts.Sum(count => count.Value));
        return this;
    }
}
