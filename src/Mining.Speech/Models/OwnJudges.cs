using Mining.Speech.Audio;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Models;

/// <summary>Models that our own trainer wrote. Each speaks through its output layer for the language, if it has one.</summary>
internal sealed class OwnJudges : IJudges
{
    // So many words of a text hold all of its language's phones.
    private const int InventoryWords = 3000;

    private readonly (FrameModel Model, int First, PhoneSet Phones)[] judges;

    public OwnJudges(IReadOnlyList<ModelFile> files, Device device, Wording? wording)
    {
        judges =
        [
            .. files.Select(file =>
            {
                var model = new FrameModel(file, device);
                var (first, phones) = model.Card.LayerFor(wording?.Pronouncer.Language.Code);
                return phones.Phones.Count > 0
                    ? (model, first, phones)
                    : throw new InputException($"{file.Name}: this is not a model of phones, which is needed here.");
            }),
        ];
        Phones = judges[0].Model.Card.Universal && wording is not null
            ? judges[0].Phones.InventoryOf(
                wording.Pronouncer.Pronounce(wording.Words.Take(InventoryWords)).OrderBy(word => word.Key, StringComparer.Ordinal)
                    .SelectMany(word => word.Value.FirstOrDefault([])))
            : judges[0].Phones;
    }

    public PhoneSet Phones { get; }

    public ModelSignature Signature => new(ModelSignature.OwnFamily, TokenKind.Phones, Phones.Labels, Features.FrameSeconds);

    public void Hear(
        Matrix features, IEnumerable<float[]> blocks, IReadOnlyList<Range> speech, int firstJudge, Matrix into,
        CancellationToken stop)
    {
        var turns = speech.SelectMany(range => Turns(range.GetOffsetAndLength(features.Rows)))
            .ToLookup(turn => AcousticModel.JudgeOf((long)turn.Start.Value * Features.FrameSamples, firstJudge) % judges.Length);
        foreach (var own in turns)
        {
            stop.ThrowIfCancellationRequested();
            var judge = judges[own.Key];
            foreach (var (turn, outputs) in own.Zip(judge.Model.Run(features, [.. own])))
            {
                var layer = outputs.Columns == judge.Phones.Labels
                    ? outputs
                    : Relabelling.Of(outputs, [.. Enumerable.Range(judge.First, judge.Phones.Labels)]);
                var relabelled = judge.Model.Card.Universal && judge.Phones.Phones.SequenceEqual(judges[0].Phones.Phones)
                    ? Relabelling.Merged(layer, Phones.LabelsFor(judge.Phones))
                    : Relabelling.Of(layer, judge.Phones, Phones);
                relabelled.Values.CopyTo(into.Slice(turn.Start.Value, turn.End.Value));
            }
        }
    }

    public void Dispose() => Array.ForEach(judges, judge => judge.Model.Dispose());

    /// <summary>A stretch of speech, parted where the judges change.</summary>
    private static IEnumerable<Range> Turns((int First, int Frames) speech)
    {
        for (int start = speech.First, end; start < speech.First + speech.Frames; start = end)
        {
            end = Math.Min(speech.First + speech.Frames, ((start / AcousticModel.TurnFrames) + 1) * AcousticModel.TurnFrames);
            yield return start..end;
        }
    }
}
