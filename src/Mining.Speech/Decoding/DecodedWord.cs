using Mining.Speech.Audio;

namespace Mining.Speech.Decoding;

/// <summary>A word of a hypothesis. What lies between two words is a pause, or the passage from one to the next.</summary>
/// <param name="Text">Spelled like a label. A number may be several words.</param>
/// <param name="Start">The frame of its first phone.</param>
/// <param name="End">The frame after its last phone.</param>
public sealed record DecodedWord(string Text, int Start, int End)
{
    /// <summary>Stands for speech that is no known word.</summary>
    internal const string Unknown = "?";

    public double StartSeconds => Start * Features.FrameSeconds;

    public double EndSeconds => End * Features.FrameSeconds;

    /// <summary>The pronunciation that was decoded.</summary>
    internal WordPronunciation? Pronunciation { get; init; }

    internal int[] Labels => Pronunciation?.Labels ?? [];

    /// <summary>What may have been said instead, if the word is in doubt. Empty stands for nothing.</summary>
    internal string? Competitor { get; init; }

    /// <summary>The probability that this word, and no competitor, was said.</summary>
    internal double Confidence { get; init; }

    internal bool IsUnknown => Text == Unknown;
}
