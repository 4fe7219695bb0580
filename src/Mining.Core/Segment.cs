namespace Mining.Core;

/// <summary>A span of a recording, cut at pauses, with its label and the page that it came from.</summary>
public sealed record Segment
{
    /// <summary>Given by the catalogue. It holds until the recording is mined again.</summary>
    public long Id { get; init; }

    /// <summary>The recording's hash.</summary>
    public string Recording { get; init; } = "";

    /// <summary>The page's address.</summary>
    public string Page { get; init; } = "";

    public required long StartSample { get; init; }

    /// <summary>The sample after its last.</summary>
    public required long EndSample { get; init; }

    /// <summary>What was said, in spoken form.</summary>
    public required string Text { get; init; }

    /// <summary>The page's own spelling.</summary>
    public required string OriginalText { get; init; }

    public Verdict Verdict { get; init; }

    /// <summary>Why it was not accepted.</summary>
    public string Reason { get; init; } = "";

    public double Confidence { get; init; }

    /// <summary>The words of <see cref="Text"/>, in order.</summary>
    public IReadOnlyList<LabelWord> Words { get; init; } = [];

    /// <summary>What a person should listen to, in a segment to check.</summary>
    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>Some of <see cref="Core.Tags"/>.</summary>
    public IReadOnlyList<string> Tags { get; init; } = [];

    /// <summary>The signal-to-noise ratio, in decibels.</summary>
    public double? Snr { get; init; }

    /// <summary>The name that the transcript sets before these words.</summary>
    public string? SpeakerMark { get; init; }

    /// <summary>Its speaker embedding, a unit vector.</summary>
    public float[] Voice { get; init; } = [];

    public int? Speaker { get; init; }

    /// <summary>Whether the verdict is a person's.</summary>
    public bool Checked { get; init; }

    public double Seconds => (double)(EndSample - StartSample) / Core.Recording.SampleRate;

    /// <summary>An accepted segment with its confidences raised to a power, which calibrates them as probabilities.</summary>
    public Segment Calibrated(double exponent)
    {
        double Scaled(double confidence) => Math.Round(Math.Pow(confidence, exponent), 3);
        return Verdict != Verdict.Accepted ? this : this with
        {
            Confidence = Scaled(Confidence),
            Words = [.. Words.Select(word => word with { Confidence = Scaled(word.Confidence) })],
        };
    }
}

/// <summary>Samples of a recording. It names what a person heard, and unlike an id it outlasts mining.</summary>
public sealed record RecordingSpan(string Recording, long Start, long End)
{
    public static RecordingSpan Of(Segment segment) => new(segment.Recording, segment.StartSample, segment.EndSample);
}
