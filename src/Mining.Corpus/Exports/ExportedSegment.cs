using System.Collections.ObjectModel;
using System.Globalization;

namespace Mining.Corpus.Exports;

/// <summary>A segment as an export needs it, whether it comes from a catalogue or not. Unknown texts are empty.</summary>
public sealed record ExportedSegment
{
    /// <summary>The recording's hash.</summary>
    public required string Recording { get; init; }

    /// <summary>What the files of the whole recording are called, where that is not its hash.</summary>
    public string? RecordingName { get; init; }

    /// <summary>The recording's length, which only the formats that hold whole recordings need.</summary>
    public long RecordingSamples { get; init; }

    /// <summary>How many samples after the start of its file, as a player counts, the recording's sound begins.</summary>
    public long SoundDelay { get; init; }

    public required long StartSample { get; init; }

    public required long EndSample { get; init; }

    public required string Text { get; init; }

    public required string OriginalText { get; init; }

    /// <summary>The label in the page's case and punctuation, where that is to be exported as its text.</summary>
    public string? WrittenText { get; init; }

    /// <summary>The same, with numbers and abbreviations as they were said.</summary>
    public string? NormalisedText { get; init; }

    /// <summary>What the page has before the label, where that was asked for.</summary>
    public string? PreviousText { get; init; }

    /// <summary>Of the exported audio, where it was chosen. Positions count 16 kHz samples all the same.</summary>
    public int? SampleRate { get; init; }

    /// <summary>In hertz, where it was measured.</summary>
    public int? Bandwidth { get; init; }

    public Verdict Verdict { get; init; }

    /// <summary>Whether the verdict is a person's.</summary>
    public bool Checked { get; init; }

    /// <summary>Whether the label is what two recognisers agreed on, with no text behind it.</summary>
    public bool MachineLabelled { get; init; }

    public int? Speaker { get; init; }

    public string SpeakerName { get; init; } = "";

    public required double Confidence { get; init; }

    public IReadOnlyList<LabelWord> Words { get; init; } = [];

    public IReadOnlyList<string> Tags { get; init; } = [];

    public double? Snr { get; init; }

    public required string PageUrl { get; init; }

    public string PageTitle { get; init; } = "";

    /// <summary>The page's day of publication, as YYYY-MM-DD.</summary>
    public string Date { get; init; } = "";

    public string Licence { get; init; } = "";

    /// <summary>The site, feed or folder that led to the page.</summary>
    public string Source { get; init; } = "";

    /// <summary>The audio's address.</summary>
    public required string SourceUrl { get; init; }

    /// <summary>Where a local file was published, if that is known.</summary>
    public string PublicPageUrl { get; init; } = "";

    public string PublicSourceUrl { get; init; } = "";

    /// <summary>The further columns of the listing that named its recording.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Speaker, recording and start in hundredths of a second, so that sorting by id also sorts by speaker.</summary>
    internal string Id => $"{SpeakerId}-{(RecordingName is null ? PrefixOf(Recording) : RecordingId)}-"
        + (StartSample * 100 / Core.Recording.SampleRate).ToString("D7", CultureInfo.InvariantCulture);

    internal string SpeakerId => Core.Speaker.Label(Speaker);

    /// <summary>Longer than in <see cref="Id"/>: among 20,000 recordings, two may well share eight digits.</summary>
    internal string RecordingId => RecordingName is null ? Recording[..16] : IdOf(RecordingName);

    internal string Label => WrittenText ?? Text;

    internal long Samples => EndSample - StartSample;

    internal int Rate => SampleRate ?? Core.Recording.SampleRate;

    /// <summary>The length of its audio file.</summary>
    internal long ClipSamples => Core.Recording.AtRate(EndSample, Rate) - Core.Recording.AtRate(StartSample, Rate);

    /// <summary>A name as a part of an id, with no space, dot or separator of any format.</summary>
    public static string IdOf(string name) => string.Concat(name.Select(letter =>
        char.IsWhiteSpace(letter) || (char.IsAscii(letter) && !char.IsLetterOrDigit(letter) && letter != '-') ? '_' : letter));

    /// <summary>For a segment that no catalogue holds.</summary>
    public static ExportedSegment Of(Segment segment, string sourceUrl) => new()
    {
        Recording = segment.Recording,
        StartSample = segment.StartSample,
        EndSample = segment.EndSample,
        Text = segment.Text,
        OriginalText = segment.OriginalText,
        Verdict = segment.Verdict,
        Speaker = segment.Speaker,
        SpeakerName = segment.SpeakerMark ?? "",
        Confidence = segment.Confidence,
        Words = segment.Words,
        Tags = segment.Tags,
        Snr = segment.Snr,
        PageUrl = segment.Page,
        Source = sourceUrl,
        SourceUrl = sourceUrl,
    };

    /// <summary>The same, ending earlier if the recording had only so many samples for it.</summary>
    internal ExportedSegment WithClipOf(long samples) =>
        samples == ClipSamples ? this : this with { EndSample = StartSample + (samples * Core.Recording.SampleRate / Rate) };

    /// <summary>
    /// The words, in order and within the cuts, which a person may have moved. None if they are not the label's.
    /// </summary>
    public List<LabelWord> TimedWords()
    {
        var timed = new List<LabelWord>();
        foreach (var word in string.Join(' ', Words.Select(word => word.Text)) == Text ? Words : [])
        {
            var start = Math.Clamp(word.Start, timed.Count == 0 ? StartSample : timed[^1].End, EndSample);
            var end = Math.Clamp(word.End, start, EndSample);
            var phones = word.Phones.Select(
                phone => phone with { Start = Math.Clamp(phone.Start, start, end), End = Math.Clamp(phone.End, start, end) });
            timed.Add(word with { Start = start, End = end, Phones = [.. phones] });
        }

        return timed;
    }

    /// <summary>The digits of a recording's hash that stand in its segments' ids.</summary>
    internal static string PrefixOf(string recording) => recording[..8];
}
