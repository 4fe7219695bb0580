using Mining.Speech.Audio;
using Mining.Speech.LanguageId;
using Mining.Speech.Models;
using Mining.Training.Augmentation;
using Mining.Training.Learning;
using Mining.Training.Networks;

namespace Mining.Training.Trainers;

/// <summary>
/// Trains a spoken-language identifier. It starts from the lower blocks of a model of phones, which has already learned to
/// ignore the speaker: from random weights, it would learn little but the few speakers.
/// </summary>
public static class LanguageTrainer
{
    private const int Blocks = 6;
    private const int PiecesPerStrip = 4;

    // Of each target, this much goes evenly to all languages, so that the network is never paid for being sure beyond that.
    private const float Smoothing = 0.01f;

    private static readonly NetworkShape Standard = new(192, 256, [1, 1, 1, 2, 1, 2], 0);
    private static readonly LearningRateSchedule FromNothing = new(2e-3f, 6);
    private static readonly LearningRateSchedule FromModel = new(1e-3f, 6);

    /// <param name="clips">Speech in two languages or more. Their phones are not used.</param>
    /// <param name="start">The model of phones to start from, or null for random weights.</param>
    public static byte[] Train(IReadOnlyList<TrainingClip> clips, ModelFile? start, TrainingOptions options)
    {
        var speech = new LanguageExcerpts(clips);
        var network = start is null
            ? Network.Fresh(Standard with { Outputs = speech.Languages.Count }, RandomDraws.For(0, -1))
            : LowerBlocksOf(start, speech.Languages.Count);
        using var spool = new SampleSpool();
        var augmenter = new Augmenter(speech.All, spool);

        TrainingExample Draw(int number, Random random)
        {
            var sequence = augmenter.Record([.. Enumerable.Range(0, PiecesPerStrip).Select(_ => speech.Draw(random))], random);
            return new TrainingExample(sequence.Features, (outputs, _) => sequence.Parts.Sum(part => Gradient(
                outputs.Slice(part.Start, part.End), outputs.Columns, part.Clip is { } clip ? speech.IndexOf(clip) : null)));
        }

        var examples = (int)Math.Ceiling(options.Epochs * speech.All.Count / PiecesPerStrip);
        TrainingLoop.Run(network, speech.All, examples, Draw, start is null ? FromNothing : FromModel, options);
        var hours = Math.Round(speech.All.Sum(piece => piece.Seconds) / 3600, 2);
        return NetworkGraphs.Model(network, new ModelCard([], speech.Languages, hours, network.Shape) { OfLanguages = true });
    }

    /// <summary>The cross entropy of some frames' pooled outputs. Overwrites the outputs with the gradient.</summary>
    /// <param name="outputs">A row of so many languages for each frame.</param>
    /// <param name="right">The one that is spoken. Null stands for music or silence, which must favour none.</param>
    internal static double Gradient(Span<float> outputs, int languages, int? right)
    {
        var (weight, odds) = (LanguageIdentifier.WeightOfFrame(outputs.Length / languages), new float[languages]);
        for (var at = 0; at < outputs.Length; at += languages)
        {
            TensorPrimitives.MultiplyAdd(outputs.Slice(at, languages), weight, odds, odds);
        }

        TensorPrimitives.Subtract(odds, TensorPrimitives.Max<float>(odds), odds);
        TensorPrimitives.Subtract(odds, MathF.Log(odds.Sum(MathF.Exp)), odds);
        var even = right is null ? 1 : Smoothing;
        float[] targets = [.. odds.Select((_, language) => (even / languages) + (language == right ? 1 - even : 0))];
        float[] gradient = [.. odds.Zip(targets, (logarithm, target) => weight * (MathF.Exp(logarithm) - target))];
        for (var at = 0; at < outputs.Length; at += languages)
        {
            gradient.CopyTo(outputs[at..]);
        }

        return -TensorPrimitives.Dot<float>(odds, targets);
    }

    private static Network LowerBlocksOf(ModelFile file, int languages)
    {
        var (parent, card) = Network.Read(file);
        if (card.Phones.Count == 0)
        {
            throw new InputException($"{file.Name}: this is not a model of phones, which an identifier starts from.");
        }

        var network = Network.Fresh(
            parent.Shape with { Dilations = [.. parent.Shape.Dilations.Take(Blocks)], Outputs = languages },
            RandomDraws.For(0, -1));
        parent.Values.AsSpan(0, network.Layers[^1].Offset).CopyTo(network.Values);
        return network;
    }
}
