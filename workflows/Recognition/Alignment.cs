using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Speech;
using Mining.Speech.Calibrating;
using Mining.Speech.Models;
using Mining.Speech.Speakers;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Workflows.Recognition;

/// <summary>The accepted segments of one recording and one text, mined with no workspace and no training.</summary>
public sealed record Alignment(IReadOnlyList<Segment> Segments, LabelError LabelError)
{
    public static Alignment Of(string audio, string textFile, Language language, ModelFile model, Device device, double bound)
    {
        var text = LocalText.Read(textFile);
        using var miner = new Miner(MinerModels.Of(model), device, new Pronouncer(language), [text]);
        var reading = miner.Read(audio, [text]);
        var calibration = Calibration.Of(reading.Try(), bound);
        var (recording, page) = (FileStore.KeyOfFile(audio), FileAddress.Of(textFile));
        var accepted = reading.Segments(calibration.Level).Select(segment => segment.ToCatalogue(recording, page))
            .Where(segment => segment.Verdict == Verdict.Accepted).ToList();
        var speakers = new SpeakerGrouping([]).Assign(
            [[.. accepted.Select(segment => new VoiceSample(segment.Voice, segment.Seconds, null))]]);
        return new(
            [.. accepted.Zip(speakers[0], (segment, speaker) => segment with { Speaker = speaker })], calibration.ToCatalogue(bound));
    }
}
