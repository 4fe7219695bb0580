using System.Globalization;

namespace Mining.Corpus.Exports;

/// <summary>Gives one 16 kHz, mono, 16-bit WAV file for each span of a recording. The spans come in order of time.</summary>
public delegate IEnumerable<byte[]> ClipReader(string recording, IReadOnlyList<(long Start, long End)> spans);

/// <summary>A segment as an export needs it, whether it comes from a catalogue or not.</summary>
public sealed record ExportedSegment
{
    /// <summary>The recording's hash.</summary>
    public required string Recording { get; init; }

    public required long StartSample { get; init; }

    public required long EndSample { get; init; }

    public required string Text { get; init; }

    public required string OriginalText { get; init; }

    public int? Speaker { get; init; }

    public required double Confidence { get; init; }

    public required string PageUrl { get; init; }

    public required string SourceUrl { get; init; }

    /// <summary>Speaker, recording and start in hundredths of a second, so that sorting by id also sorts by speaker.</summary>
    internal string Id => string.Create(
        CultureInfo.InvariantCulture,
        $"{Cataloguing.Speaker.Label(Speaker)}-{Recording[..8]}-{StartSample * 100 / Cataloguing.Recording.SampleRate:D7}");
}
