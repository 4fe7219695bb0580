namespace Mining.Speech.Cutting;

public enum Verdict { Accepted, ToCheck, Rejected }

/// <summary>A match, or part of one, cut at pauses.</summary>
/// <param name="Start">Its first sample in the recording.</param>
/// <param name="End">The sample after its last.</param>
/// <param name="Text">The label: the page's words in spoken form.</param>
/// <param name="OriginalText">The same words as the page spells them.</param>
/// <param name="Verdict">Whether the label can be trusted.</param>
/// <param name="Reason">Why not. Empty for an accepted segment.</param>
/// <param name="Confidence">From 0 to 1: how far its words stand above their rivals.</param>
public sealed record Segment(
    long Start, long End, string Text, string OriginalText, Verdict Verdict, string Reason, double Confidence)
{
    /// <summary>Which of the recording's articles the label comes from.</summary>
    public int Article { get; init; }

    /// <summary>The voice, as a unit vector.</summary>
    public float[] Voice { get; init; } = [];
}
