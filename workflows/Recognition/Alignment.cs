using Mining.Corpus.Exports;
using Mining.Corpus.Storage;
using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.Cutting;
using Mining.Speech.Models;
using Mining.Speech.Speakers;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Workflows.Recognition;

/// <summary>Mines one recording with one text, with no workspace and no training.</summary>
public static class Alignment
{
    /// <summary>The accepted segments.</summary>
    public static IReadOnlyList<ExportedSegment> Of(
        string audio, string textFile, Language language, ModelFile model, Device device)
    {
        var text = LocalText.Read(textFile);
        using var miner = new Miner([model], device, new Pronouncer(language), [text]);
        var accepted = miner.Mine(audio, [text]).Where(segment => segment.Verdict == Verdict.Accepted).ToList();
        var speakers = new SpeakerGrouping([]).Assign(
            [[.. accepted.Select(
                segment => new VoiceSample(segment.Voice, (double)(segment.End - segment.Start) / AudioFile.Rate, null))]]);
        var recording = FileStore.KeyOfFile(audio);
        return
        [
            .. accepted.Zip(speakers[0], (segment, speaker) => new ExportedSegment
            {
                Recording = recording,
                StartSample = segment.Start,
                EndSample = segment.End,
                Text = segment.Text,
                OriginalText = segment.OriginalText,
                Speaker = speaker,
                Confidence = segment.Confidence,
                PageUrl = FileAddress.Of(textFile),
                SourceUrl = FileAddress.Of(audio),
            }),
        ];
    }
}
