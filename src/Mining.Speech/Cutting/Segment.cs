using Mining.Speech.Conditions;

namespace Mining.Speech.Cutting;

public enum Verdict { Accepted, ToCheck, Rejected }

/// <summary>A match, or part of one, cut at pauses. All times are samples of the recording.</summary>
/// <param name="Start">Its first sample.</param>
/// <param name="End">The sample after its last.</param>
/// <param name="Words">The label: the page's words in spoken form.</param>
/// <param name="OriginalText">The same words as the page spells them.</param>
/// <param name="Verdict">Whether the label can be trusted.</param>
/// <param name="Reason">Why not. Empty for an accepted segment.</param>
/// <param name="Confidence">From 0 to 1: how far its words stand above their rivals.</param>
public sealed record Segment(
    long Start, long End, IReadOnlyList<LabelWord> Words, string OriginalText, Verdict Verdict, string Reason, double Confidence)
{
    public string Text => string.Join(' ', Words.Select(word => word.Text));

    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>Which of the recording's articles the label comes from.</summary>
    public int Article { get; init; }

    /// <summary>The name that a transcript sets before these words.</summary>
    public string? SpeakerMark { get; init; }

    public SegmentConditions? Conditions { get; init; }

    /// <summary>The code of the language that it sounds like, where an identifier listened.</summary>
    public string? Language { get; init; }

    /// <summary>The voice, as a unit vector.</summary>
    public float[] Voice { get; init; } = [];
}

/// <summary>A word of a label. One that was not heard has no phones, and may take no time.</summary>
public sealed record LabelWord(string Text, long Start, long End, double Confidence, IReadOnlyList<LabelPhone> Phones);

public sealed record LabelPhone(string Phone, long Start, long End);

/// <summary>So many words of a label, from an index on, and their rival: empty for nothing, null for an unknown word.</summary>
public sealed record Doubt(int Word, int Count, string? Rival, long Start, long End);
