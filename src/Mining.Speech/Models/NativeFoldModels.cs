using Mining.Speech.Audio;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Models;

/// <summary>Models that our own trainer wrote. Each uses its output layer for the language, if it has one.</summary>
internal sealed class NativeFoldModels : IFoldModels
{
    // So many words of a text hold all of its language's phones.
    private const int InventoryWords = 3000;

    private readonly (FrameModel Model, int First, PhoneSet Phones)[] foldModels;

    public NativeFoldModels(IReadOnlyList<ModelFile> files, Device device, LanguageSample? languageSample)
    {
        foldModels =
        [
            .. files.Select(file =>
            {
                var model = new FrameModel(file, device);
                var (first, phones) = model.Card.LayerFor(languageSample?.Pronouncer.Language.Code);
                return phones.Phones.Count > 0
                    ? (model, first, phones)
                    : throw new InputException($"{file.Name}: this is not a model of phones, which is needed here.");
            }),
        ];
        Phones = IsUniversal && languageSample is not null
            ? foldModels[0].Phones.InventoryOf(
                languageSample.Pronouncer.Pronounce(languageSample.Words.Take(InventoryWords))
                    .OrderBy(word => word.Key, StringComparer.Ordinal)
                    .SelectMany(word => word.Value.FirstOrDefault([])))
            : foldModels[0].Phones;
    }

    public PhoneSet Phones { get; }

    public bool IsUniversal => foldModels[0].Model.Card.Universal;

    public ModelSignature Signature => new(ModelSignature.OwnFamily, TokenKind.Phones, Phones.Labels, Features.FrameSeconds);

    public void WritePosteriors(
        FeatureView features, IEnumerable<float[]> blocks, IReadOnlyList<Range> speech, int firstFold, Matrix into,
        CancellationToken stop)
    {
        var turns = speech.SelectMany(range => Turns(range.GetOffsetAndLength(features.Rows)))
            .ToLookup(turn =>
                AcousticModel.FoldOf((long)turn.Start.Value * Features.FrameSamples, firstFold) % foldModels.Length);
        foreach (var own in turns)
        {
            stop.ThrowIfCancellationRequested();
            var fold = foldModels[own.Key];
            foreach (var (turn, outputs) in own.Zip(fold.Model.Run(features, [.. own])))
            {
                var layer = outputs.Columns == fold.Phones.Labels
                    ? outputs
                    : PosteriorMapping.Of(outputs, [.. Enumerable.Range(fold.First, fold.Phones.Labels)]);
                var relabelled = fold.Model.Card.Universal && fold.Phones.Phones.SequenceEqual(foldModels[0].Phones.Phones)
                    ? PosteriorMapping.Merged(layer, Phones.LabelsFor(fold.Phones))
                    : PosteriorMapping.Of(layer, fold.Phones, Phones);
                relabelled.Values.CopyTo(into.Slice(turn.Start.Value, turn.End.Value));
            }
        }
    }

    public void Dispose() => Array.ForEach(foldModels, fold => fold.Model.Dispose());

    /// <summary>A stretch of speech, parted where the fold models change.</summary>
    private static IEnumerable<Range> Turns((int First, int Frames) speech)
    {
        for (int start = speech.First, end; start < speech.First + speech.Frames; start = end)
        {
            end = Math.Min(speech.First + speech.Frames, ((start / AcousticModel.TurnFrames) + 1) * AcousticModel.TurnFrames);
            yield return start..end;
        }
    }
}
