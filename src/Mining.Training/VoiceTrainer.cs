using System.Numerics.Tensors;
using Mining.Speech;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Training.Augmentation;
using Mining.Training.Learning;
using Mining.Training.Networks;

namespace Mining.Training;

/// <summary>
/// Trains a model of voices. It learns to name its training speakers from a second or two, and the mean of its outputs
/// then describes any voice by whom it resembles.
/// </summary>
public static class VoiceTrainer
{
    private const int ChunkFrames = 50;
    private const float Sharpness = 12;
    private const float Margin = 0.15f;

    // A speaker at another speed counts as another speaker, which triples the voices to learn from.
    private static readonly double[] Speeds = [0.89, 1, 1.12];

    public static byte[] Train(IReadOnlyList<Clip> clips, TrainingOptions options)
    {
        var speakers = clips.Select(clip => clip.Speaker).Distinct().Order(StringComparer.Ordinal).ToList();
        if (speakers.Count < 2 || speakers.Contains(""))
        {
            throw new InputException(
                "A model of voices needs a 'speaker' on every line of the manifests, and two speakers or more.");
        }

        var network = Network.Fresh(new NetworkShape(128, 128, [1, 2, 3, 2], speakers.Count * Speeds.Length), Chance.For(0, -1));
        int VoiceOf(StripPart part) =>
            part.Clip is null ? -1 : (speakers.IndexOf(part.Clip.Speaker) * Speeds.Length) + Array.IndexOf(Speeds, part.Speed);

        double Objective(Strip strip, Matrix outputs) => strip.Parts.Sum(part => Gradient(outputs, part, VoiceOf(part)));

        TrainingLoop.Run(network, clips, Objective, new Schedule(4e-3f, 8, Speeds), options);
        string[] languages = [.. clips.Select(clip => clip.Language).Distinct().Order(StringComparer.Ordinal)];
        return NetworkGraphs.Model(
            network, new ModelCard([], languages, Math.Round(clips.Sum(clip => clip.Seconds) / 3600, 2), network.Shape));
    }

    /// <summary>Softmax with a margin over the direction of the rows' sum. Overwrites the rows with the gradient.</summary>
    internal static double Gradient(Matrix outputs, int start, int end, int voice)
    {
        var (direction, gradient) = (new float[outputs.Columns], new float[outputs.Columns]);
        for (var frame = start; frame < end; frame++)
        {
            TensorPrimitives.Add(direction, outputs[frame], direction);
        }

        var length = TensorPrimitives.Norm(direction) + 1e-6f;
        TensorPrimitives.Divide(direction, length, direction);
        TensorPrimitives.Multiply(direction, Sharpness, gradient);
        gradient[voice] -= Sharpness * Margin;
        TensorPrimitives.SoftMax(gradient, gradient);
        var loss = -Math.Log(gradient[voice]);
        gradient[voice] -= 1;
        TensorPrimitives.MultiplyAdd(direction, -TensorPrimitives.Dot<float>(direction, gradient), gradient, gradient);
        for (var frame = start; frame < end; frame++)
        {
            TensorPrimitives.Multiply(gradient, Sharpness / length, outputs[frame]);
        }

        return loss;
    }

    private static double Gradient(Matrix outputs, StripPart part, int voice)
    {
        if (voice < 0)
        {
            outputs.Slice(part.Start, part.End).Clear();
            return 0;
        }

        var (frames, chunks) = (part.End - part.Start, Math.Max(1, (part.End - part.Start) / ChunkFrames));
        return Enumerable.Range(0, chunks)
            .Sum(i => Gradient(outputs, part.Start + (i * frames / chunks), part.Start + ((i + 1) * frames / chunks), voice));
    }
}
