using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.Calibrating;
using Mining.Speech.Models;
using Mining.Speech.Speakers;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Workflows.Recognition;

/// <summary>The accepted segments of one recording and one text, mined with no workspace and no training.</summary>
public sealed record Alignment(IReadOnlyList<Segment> Segments, LabelError LabelError)
{
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>
    /// Of the texts, the first is the recording's. The others supply rivals, and diacritics where it lacks them. The
    /// samples go to <paramref name="decoded"/>, so that the export need not decode them again.
    /// </summary>
    public static Alignment Of(
        string audio, IReadOnlyList<string> textFiles, Language language, ModelFile model, Device device, double bound,
        SampleSpool decoded)
    {
        var texts = textFiles.Select(LocalText.Read).ToList();
        using var miner = new Miner(MinerModels.Of(model), device, new Pronouncer(language), texts);
        var reading = miner.Read(AudioFile.Read(audio).Select(block =>
        {
            decoded.Add(Wav.ToPcm(block));
            return block;
        }), [texts[0]]);
        var calibration = Calibration.Of(reading.Trial, bound);
        var (recording, page) = (FileStore.KeyOfFile(audio), FileAddress.Of(textFiles[0]));
        var exponent = Calibration.ConfidenceExponent(reading.Trial, calibration.Level);
        var accepted = reading.Segments(calibration.Level)
            .Select(segment => segment.ToCatalogue(recording, page).Calibrated(exponent))
            .Where(segment => segment.Verdict == Verdict.Accepted).ToList();
        return new(WithSpeakers(accepted), calibration.ToCatalogue(bound)) { Warnings = [.. TextWarnings.Of(language, texts)] };
    }

    /// <summary>With no catalogue to hold the names, each segment's mark becomes the name of its speaker.</summary>
    private static List<Segment> WithSpeakers(List<Segment> segments)
    {
        var grouping = new SpeakerGrouping([]);
        var ids = grouping.Assign([[.. segments.Select(segment => new VoiceSample(segment.Voice, segment.Seconds, null)
        {
            Mark = segment.SpeakerMark,
            OnTelephone = segment.Tags.Contains(Tags.Telephone),
        })]]);
        var names = grouping.Speakers.ToDictionary(speaker => speaker.Id, speaker => speaker.Name);
        return [.. segments.Zip(ids[0], (segment, id) => segment with { Speaker = id, SpeakerMark = names[id] })];
    }
}
