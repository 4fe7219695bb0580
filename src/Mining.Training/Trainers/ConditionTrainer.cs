using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.Conditions;
using Mining.Speech.Models;
using Mining.Training.Augmentation;
using Mining.Training.Learning;
using Mining.Training.Networks;

namespace Mining.Training.Trainers;

/// <summary>Trains the model of conditions: whether a frame holds speech, music, and a second voice.</summary>
public static class ConditionTrainer
{
    private static readonly NetworkShape Shape = new(96, 96, [1, 2, 4, 8, 12], Enum.GetValues<ConditionOutput>().Length);

    /// <param name="clips">Clean speech, one voice at a time.</param>
    /// <param name="music">Audio files of music with no voice. Made-up music is used beside them.</param>
    public static byte[] Train(IReadOnlyList<TrainingClip> clips, IEnumerable<string> music, TrainingOptions options)
    {
        if (clips.DistinctBy(clip => clip.Speaker).Count() < 2)
        {
            throw new InputException(
                "A model of conditions needs two speakers or more, to lay one over another. Give the lines a 'speaker'.");
        }

        var network = Network.Fresh(Shape, RandomDraws.For(0, -1));
        var augmenter = new ConditionAugmenter(clips, [.. music.Select(AudioFile.ReadAll)]);
        TrainingLoop.Run(
            network, clips, (sequence, outputs) =>
                Gradient(outputs, sequence.Targets!), new LearningRateSchedule(5e-3f, 6), options, augmenter.Record);
        string[] languages = [.. clips.Select(clip => clip.Language).Distinct().Order(StringComparer.Ordinal)];
        var hours = Math.Round(clips.Sum(clip => clip.Seconds) / 3600, 2);
        return NetworkGraphs.Model(network, new ModelCard([], languages, hours, Shape));
    }

    /// <summary>The cross entropy of each output by itself. Overwrites the outputs with the gradient.</summary>
    internal static double Gradient(Matrix outputs, Matrix targets)
    {
        var loss = outputs.Values.Zip(targets.Values)
            .Sum(pair => Math.Max(pair.First, 0) - (pair.First * pair.Second) + Math.Log(1 + Math.Exp(-Math.Abs(pair.First))));
        TensorPrimitives.Sigmoid(outputs.Values, outputs.Values);
        TensorPrimitives.Subtract(outputs.Values, targets.Values, outputs.Values);
        return loss;
    }
}
