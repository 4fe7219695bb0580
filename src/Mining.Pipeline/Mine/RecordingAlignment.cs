using Mining.Corpus.Storage;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Audio;
using Mining.Speech.ErrorEstimation;
using Mining.Speech.FrontEnd;
using Mining.Speech.Models;
using Mining.Speech.Speakers;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Pipeline.Mine;

/// <summary>The accepted segments of one recording and one text, mined with no workspace and no training.</summary>
public sealed record RecordingAlignment(IReadOnlyList<Segment> Segments, LabelError LabelError)
{
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>
    /// Of the texts, the first is the recording's. The others supply competitors, and diacritics where it lacks them. The
    /// samples go to <paramref name="decoded"/>, so that the export need not decode them again.
    /// </summary>
    public static RecordingAlignment Of(
        string audio, IReadOnlyList<string> textFiles, Language language, ModelFile model, Device device, double bound,
        SampleSpool decoded)
    {
        var texts = textFiles.Select(LocalText.Read).ToList();
        using var miner = new RecordingMiner(MinerModels.Of(model), device, new Pronouncer(language), texts);
        var mined = miner.Mine(AudioFile.Read(audio).Select(block =>
        {
            decoded.Add(Wav.ToPcm(block));
            return block;
        }), [Article.Of(texts[0], FileAddress.Of(textFiles[0]))]);
        var (calibration, recording) = (Calibration.Of(mined.Trial, bound), FileStore.KeyOfFile(audio));
        var exponent = Calibration.ConfidenceExponent(mined.Trial, calibration.Level);
        var accepted = mined.Segments(calibration.Level)
            .Select(segment => segment.Calibrated(exponent) with { Recording = recording })
            .Where(segment => segment.Verdict == Verdict.Accepted).ToList();
        return new(WithSpeakers(accepted), calibration.ToLabelError(bound)) { Warnings = [.. TextWarnings.Of(language, texts)] };
    }

    /// <summary>With no catalogue to hold the names, each segment's mark becomes the name of its speaker.</summary>
    private static List<Segment> WithSpeakers(List<Segment> segments)
    {
        var grouping = new SpeakerClustering([]);
        var ids = grouping.Assign([[.. segments.Select(segment => new SpeakerSample(segment.Voice, segment.Seconds, null)
        {
            Mark = segment.SpeakerMark,
            OnTelephone = segment.Tags.Contains(Tags.Telephone),
        })]]);
        var names = grouping.Speakers.ToDictionary(speaker => speaker.Id, speaker => speaker.Name);
        return [.. segments.Zip(ids[0], (segment, id) => segment with { Speaker = id, SpeakerMark = names[id] })];
    }
}
