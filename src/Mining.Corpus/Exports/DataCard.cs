using System.Text.Json.Serialization;
using Mining.Corpus.Reviewing;

namespace Mining.Corpus.Exports;

/// <summary>What an export holds, where it came from and how far it can be trusted: the content of <c>export.json</c>.</summary>
/// <param name="Round">The round whose segments these are. Null without a workspace.</param>
/// <param name="LabelError">Of the accepted segments that a text labels. Null if the export holds only others.</param>
/// <param name="Verdicts">The segments of each verdict.</param>
/// <param name="Sides">Empty unless the export is split.</param>
/// <param name="LeftOut">Segments of the chosen verdicts that the export lacks, by reason.</param>
public sealed record DataCard(
    string Format,
    string Language,
    int? Round,
    int Segments,
    double Seconds,
    int Speakers,
    int Recordings,
    ErrorEstimate? LabelError,
    IReadOnlyList<SourceShare> Sources,
    IReadOnlyList<Share> Verdicts,
    IReadOnlyList<Share> Tags,
    IReadOnlyList<Share> Sides,
    IReadOnlyList<Share> LeftOut)
{
    /// <summary>Of this card and of the layout of the export's files.</summary>
    public int Version { get; } = 1;

    /// <summary>Null unless such segments were asked for.</summary>
    public MachineLabels? MachineLabelled { get; init; }

    /// <summary>Of the same segments as <see cref="LabelError"/>. Null if no round has been audited.</summary>
    public AuditResult? AuditedLabelError { get; init; }

    /// <summary>Null unless the export is incremental.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IncrementSummary? Increment { get; init; }

    /// <summary>Only told, and never in the file, which is the same whatever the folder held before.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ExportChanges? Changes { get; init; }

    /// <summary>The estimates as a person reads them: one for each kind of label that is here, and the audit's.</summary>
    public IEnumerable<string> Estimates() => MachineLabelled switch
    {
        null => [ErrorEstimate.Sentence(LabelError), .. Audit()],
        { } agreed when agreed.Segments == Segments => [agreed.Sentences()],
        { } agreed => [ErrorEstimate.Sentence(LabelError, "accepted text-labelled"), .. Audit(), agreed.Sentences()],
    };

    private string[] Audit() => AuditedLabelError is { } audit ? [audit.Sentences(Round, LabelError?.Estimate)] : [];
}

/// <summary>The segments of an export that two recognisers labelled with no text, and their own error estimate.</summary>
public sealed record MachineLabels(int Segments, double Seconds, ErrorEstimate? LabelError)
{
    internal string Sentences() =>
        FormattableString.Invariant($"Machine-labelled segments, which have no text behind them: {Segments}. ")
        + ErrorEstimate.Sentence(LabelError, "machine-labelled");
}

/// <summary>The segments that have something in common.</summary>
public sealed record Share(string Name, int Segments, double Seconds);

/// <summary>What one source gave under one licence, and the dates of its first and last page. Unknown texts are empty.</summary>
public sealed record SourceShare(string Source, string Licence, int Segments, double Seconds, string FirstDate, string LastDate);

/// <summary>A round's <see cref="LabelError"/>, without what only the miner needs.</summary>
public sealed record ErrorEstimate(double? Estimate, double? Low, double? High, double Bound, bool Calibrated, string Note)
{
    public static ErrorEstimate? Of(LabelError? error) =>
        error is null ? null : new(error.Estimate, error.Low, error.High, error.Bound, error.Calibrated, error.Note);

    /// <summary>The estimate as a person reads it, on the terminal and on the card.</summary>
    public static string Sentence(ErrorEstimate? error, string kind = "accepted")
    {
        var interval = error is { Low: { } low, High: { } high }
            ? FormattableString.Invariant($" (90% interval {low:0.0#}% to {high:0.0#}%)")
            : "";
        var figure = error?.Estimate is { } estimate
            ? FormattableString.Invariant($"Estimated label error: {estimate:0.0#}% of the {kind} words{interval}.")
            : "The label error has not been estimated.";
        return $"{figure} {error?.Note}".TrimEnd();
    }
}
