using Mining.Speech.Audio;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Models;

/// <summary>Models that our own trainer wrote. Each speaks through its output layer for the language, if it has one.</summary>
internal sealed class OwnJudges : IJudges
{
    private readonly (FrameModel Model, int First, PhoneSet Phones)[] judges;

    public OwnJudges(IReadOnlyList<ModelFile> files, Device device, string? language) => judges =
    [
        .. files.Select(file =>
        {
            var model = new FrameModel(file, device);
            var (first, phones) = model.Card.LayerFor(language);
            return phones.Phones.Count > 0
                ? (model, first, phones)
                : throw new InputException($"{file.Name}: this is not a model of phones, which is needed here.");
        }),
    ];

    public PhoneSet Phones => judges[0].Phones;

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
                Relabelling.Of(layer, judge.Phones, Phones).Values.CopyTo(into.Slice(turn.Start.Value, turn.End.Value));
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
