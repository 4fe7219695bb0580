namespace Mining.Corpus.Exports;

/// <summary>Whether an export takes the segments that two recognisers labelled, in recordings with no text.</summary>
public enum MachineLabelled { Without, With, Only }

/// <summary>Which segments an export takes. An empty list and a null ask for nothing.</summary>
public sealed record ExportFilter
{
    public IReadOnlyList<Verdict> Verdicts { get; init; } = [Verdict.Accepted];

    public MachineLabelled MachineLabelled { get; init; }

    public double? MinConfidence { get; init; }

    /// <summary>A segment must have one of these.</summary>
    public IReadOnlyList<string> WithTags { get; init; } = [];

    public IReadOnlyList<string> WithoutTags { get; init; } = [Tags.Overlap];

    public double? MinSnr { get; init; }

    public double? MaxSnr { get; init; }

    /// <summary>Addresses of sources, or beginnings of the addresses of pages.</summary>
    public IReadOnlyList<string> Sources { get; init; } = [];

    public double? MaxMinutesPerSpeaker { get; init; }

    /// <summary>What SQL reads the segments from, under the name <c>corpus</c>.</summary>
    internal string Table => MachineLabelled switch
    {
        MachineLabelled.Without => "corpus",
        MachineLabelled.Only => "machine_labelled AS corpus",
        _ => "(SELECT * FROM corpus UNION ALL SELECT * FROM machine_labelled) AS corpus",
    };

    /// <summary>Why a segment is left out whatever the other segments are, or null. An unknown ratio meets no bound.</summary>
    internal string? Objection(ExportedSegment segment) =>
        Sources.Count > 0 && !Sources.Any(source => IsFrom(segment, source)) ? "from another source"
        : WithoutTags.FirstOrDefault(segment.Tags.Contains) is { } tag ? $"tagged {tag}"
        : WithTags.Count > 0 && !WithTags.Any(segment.Tags.Contains) ? $"not tagged {string.Join(" or ", WithTags)}"
        : segment.Confidence < MinConfidence ? FormattableString.Invariant($"with a confidence under {MinConfidence}")
        : segment.Snr is null && (MinSnr ?? MaxSnr) is not null ? "with no signal-to-noise ratio"
        : segment.Snr < MinSnr ? FormattableString.Invariant($"with a signal-to-noise ratio under {MinSnr} dB")
        : segment.Snr > MaxSnr ? FormattableString.Invariant($"with a signal-to-noise ratio over {MaxSnr} dB")
        : null;

    private static bool IsFrom(ExportedSegment segment, string source) =>
        segment.Source == source || segment.PageUrl.StartsWith(source, StringComparison.Ordinal);
}
