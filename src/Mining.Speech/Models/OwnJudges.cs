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
        foreach (var (first, frames) in speech.Select(range => range.GetOffsetAndLength(features.Rows)))
        {
            for (int start = first, end; start < first + frames; start = end)
            {
                stop.ThrowIfCancellationRequested();
                end = Math.Min(first + frames, ((start / AcousticModel.TurnFrames) + 1) * AcousticModel.TurnFrames);
                var judge = judges[AcousticModel.JudgeOf((long)start * Features.FrameSamples, firstJudge) % judges.Length];
                var outputs = judge.Model.Run(features, start, end);
                var layer = outputs.Columns == judge.Phones.Labels
                    ? outputs
                    : Relabelling.Of(outputs, [.. Enumerable.Range(judge.First, judge.Phones.Labels)]);
                Relabelling.Of(layer, judge.Phones, Phones).Values.CopyTo(into.Slice(start, end));
            }
        }
    }

    public void Dispose() => Array.ForEach(judges, judge => judge.Model.Dispose());
}
