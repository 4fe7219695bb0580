using System.Numerics.Tensors;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Text.Pronunciation;
using Mining.Training.Learning;
using Mining.Training.Networks;

namespace Mining.Training;

/// <summary>Trains a CTC model of phones, and gives it as ONNX.</summary>
public static class PhoneTrainer
{
    // A phone heard less often than this stays with its nearest neighbour.
    private const int FewestExamples = 30;

    private static readonly NetworkShape Standard = new(192, 256, [1, 1, 1, 2, 1, 2, 1, 3, 1, 2], 0);
    private static readonly Schedule FromNothing = new(3e-3f, 8);
    private static readonly Schedule FromModel = new(2e-3f, 6);

    /// <summary>The phones that these clips hold often enough to learn.</summary>
    public static PhoneSet OwnPhones(IEnumerable<string[]> labels)
    {
        string[] frequent =
        [
            .. labels.SelectMany(phones => phones).CountBy(phone => phone).Where(pair => pair.Value >= FewestExamples)
                .Select(pair => pair.Key).Order(StringComparer.Ordinal),
        ];
        return frequent.Length >= PhoneSet.Broad.Phones.Count / 2 ? new PhoneSet(frequent) : PhoneSet.Broad;
    }

    /// <param name="clips">The speech.</param>
    /// <param name="phones">The phones that the new model tells apart.</param>
    /// <param name="start">
    /// Models of one descent, whose mean weights the training starts from. With none it starts at random.
    /// </param>
    /// <param name="options">How long and where.</param>
    public static byte[] Train(
        IReadOnlyList<Clip> clips, PhoneSet phones, IReadOnlyList<ModelFile> start, TrainingOptions options)
    {
        var parents = start.Select(file => Parent(file, phones)).ToList();
        var network = parents.Count > 0
            ? parents[0].Network
            : Network.Fresh(Standard with { Outputs = phones.Labels }, Chance.For(0, -1));
        foreach (var (i, other) in parents.Index().Skip(1))
        {
            TensorPrimitives.Lerp(network.Values, other.Network.Values, 1f / (i + 1), network.Values);
        }

        TrainingLoop.Run(network, clips, CtcOver(phones), parents.Count > 0 ? FromModel : FromNothing, options);
        var languages = parents.SelectMany(parent => parent.Card.Languages).Union(clips.Select(clip => clip.Language));
        var hours = Math.Round(clips.Distinct().Sum(clip => clip.Seconds) / 3600, 2);
        return NetworkGraphs.Model(
            network, new ModelCard(phones.Phones, [.. languages.Order(StringComparer.Ordinal)], hours, network.Shape));
    }

    internal static Objective CtcOver(PhoneSet phones) => (strip, outputs) =>
        strip.Parts.Sum(
            part => Ctc.Gradient(outputs.Slice(part.Start, part.End), phones.Labels, phones.LabelsOf(part.Clip?.Phones ?? [])));

    private static (Network Network, ModelCard Card) Parent(ModelFile file, PhoneSet phones)
    {
        var (network, card) = Network.Read(file);
        return card.Phones.Count > 0
            ? (network.WithPhones(new PhoneSet(card.Phones), phones), card)
            : throw new InputException($"{file.Name}: this is a model of voices. Start from a model of phones.");
    }
}
