using Mining.Speech;
using Mining.Speech.Models;
using Mining.Text.Pronunciation;
using Mining.Training.Learning;
using Mining.Training.Networks;

namespace Mining.Training.Trainers;

/// <summary>Trains a CTC model of phones, and gives it as ONNX.</summary>
public static class PhoneTrainer
{
    // A phone that occurs less often than this stays with its nearest neighbour.
    private const int FewestExamples = 30;

    private static readonly NetworkShape Standard = new(192, 256, [1, 1, 1, 2, 1, 2, 1, 3, 1, 2], 0);
    private static readonly LearningRateSchedule FromNothing = new(3e-3f, 8);
    private static readonly LearningRateSchedule FromModel = new(1.2e-3f, 6);
    private static readonly LearningRateSchedule OfSeed = new(2e-3f, 16);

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

    /// <param name="phones">The phones that the new model tells apart.</param>
    /// <param name="start">
    /// Models of one descent, whose mean weights the training starts from. With none it starts at random. Another trainer's
    /// model cannot be trained further: it trains by its labels alone, and the built-in seed stands in for it.
    /// </param>
    public static byte[] Train(
        IReadOnlyList<TrainingClip> clips, PhoneSet phones, IReadOnlyList<ModelFile> start, TrainingOptions options) =>
        Train(clips, [(clips[0].Language, phones)], start, options);

    /// <summary>Trains a seed: one layer of the world's phones, which serves any language.</summary>
    public static byte[] TrainUniversal(
        IReadOnlyList<TrainingClip> clips, IReadOnlyList<ModelFile> start, TrainingOptions options) =>
        Train(clips, [(null, PhoneSet.World)], start, options, isUniversal: true);

    /// <summary>
    /// Trains on the clips' own phones. Several languages get an output layer each, and share one of broad phones, which serves
    /// any other language.
    /// </summary>
    public static byte[] TrainLanguages(
        IReadOnlyList<TrainingClip> clips, IReadOnlyList<ModelFile> start, TrainingOptions options)
    {
        var layers = clips.GroupBy(clip => clip.Language, clip => clip.Phones).OrderBy(said => said.Key, StringComparer.Ordinal)
            .Select(said => ((string?)said.Key, OwnPhones(said))).ToList();
        return Train(clips, layers.Count == 1 ? layers : [(null, PhoneSet.Broad), .. layers], start, options);
    }

    /// <summary>Every clip trains the first layer, and any other only those of its language.</summary>
    internal static Objective CtcOver(IReadOnlyList<(string? Language, PhoneSet Phones)> layers) => (sequence, outputs) =>
    {
        var (loss, first) = (0.0, 0);
        foreach (var (index, (language, phones)) in layers.Index())
        {
            foreach (var part in sequence.Parts)
            {
                var own = new Matrix(part.End - part.Start, phones.Labels);
                if (index == 0 || (part.Clip?.Language ?? language) == language)
                {
                    for (var row = 0; row < own.Rows; row++)
                    {
                        outputs[part.Start + row].Slice(first, own.Columns).CopyTo(own[row]);
                    }

                    loss += CtcGradient.Compute(own.Values, own.Columns, phones.LabelsOf(part.Clip?.Phones ?? []));
                }

                for (var row = 0; row < own.Rows; row++)
                {
                    own[row].CopyTo(outputs[part.Start + row][first..]);
                }
            }

            first += phones.Labels;
        }

        return loss;
    };

    private static byte[] Train(
        IReadOnlyList<TrainingClip> clips, List<(string? Language, PhoneSet Phones)> layers, IReadOnlyList<ModelFile> start,
        TrainingOptions options, bool isUniversal = false)
    {
        var parents = start.Select(file => Parent(file, layers, options.GrowForHours)).ToList();
        var network = parents.Count > 0
            ? parents[0].Network
            : Network.Fresh(Standard with { Outputs = layers.Sum(layer => layer.Phones.Labels) }, RandomDraws.For(0, -1));
        foreach (var (i, other) in parents.Index().Skip(1))
        {
            TensorPrimitives.Lerp(network.Values, other.Network.Values, 1f / (i + 1), network.Values);
        }

        float[] before = [.. network.Values];
        var objective = isUniversal ? AllophoneCtc.Over(layers[0].Phones, clips) : CtcOver(layers);
        TrainingLoop.Run(network, clips, objective, isUniversal ? OfSeed : parents.Count > 0 ? FromModel : FromNothing, options);
        TensorPrimitives.Lerp(network.Values, before, options.ShareOfStart, network.Values);
        var languages = parents.SelectMany(parent => parent.Card.Languages).Union(clips.Select(clip => clip.Language));
        var hours = Math.Round(clips.Distinct().Sum(clip => clip.Seconds) / 3600, 2);
        var card = new ModelCard(layers[0].Phones.Phones, [.. languages.Order(StringComparer.Ordinal)], hours, network.Shape)
        {
            Layers = layers.Count > 1 ? [.. layers[1..].Select(layer => new LanguageLayer(layer.Language!, layer.Phones.Phones))]
                : null,
            Universal = isUniversal,
        };
        return NetworkGraphs.Model(network, card);
    }

    private static (Network Network, ModelCard Card) Parent(
        ModelFile file, List<(string? Language, PhoneSet Phones)> layers, double hours)
    {
        var (network, card) = Network.Read(file.IsExternal ? ModelFile.Seed : file);
        var heirs = from layer in layers let old = card.LayerFor(layer.Language) select (old.First, old.Phones, layer.Phones);
        return card.Phones.Count > 0
            ? (network.WithPhones(heirs).GrownTo(NetworkGrowth.ShapeFor(hours, network.Shape)), card)
            : throw new InputException($"{file.Name}: this is not a model of phones, which a training starts from.");
    }
}
