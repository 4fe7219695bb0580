using System.Diagnostics;
using Microsoft.ML.OnnxRuntime;
using Mining.Speech.Audio;
using Mining.Speech.Models;
using Mining.Text.Pronunciation;
using Mining.Training;
using Mining.Training.Learning;
using Mining.Training.Networks;
using Mining.Training.Trainers;

namespace Mining.Benchmarks.Rows;

/// <summary>
/// Trains the seed further, as a round does. Only matrix products count as work, and all else as lost time: reading,
/// augmentation, features and the loss.
/// </summary>
internal static class TrainingRow
{
    private const int WarmSteps = 15;

    public static void Run(Bench bench)
    {
        using var spool = new SampleSpool();
        using var product = new PlainProduct();
        var clips = ManifestClips.Load(bench.ArchiveOf(1).TestManifest, "en", Console.WriteLine, spool);
        var (clock, steps, frames, seconds) = (new Stopwatch(), 0, 0L, 0.0);
        var passes = 3 * 3600 / clips.Sum(clip => clip.Seconds);
        var model = PhoneTrainer.Train(clips, PhoneSet.Broad, [ModelFile.Seed], new TrainingOptions(passes)
        {
            Progress = progress =>
            {
                if (progress.Step <= WarmSteps)
                {
                    clock.Restart();
                }
                else
                {
                    (steps, frames, seconds) = (steps + 1, frames + progress.Frames, clock.Elapsed.TotalSeconds);
                }

                // A machine's speed wanders, so the baseline takes turns with the training.
                if (progress.Step > WarmSteps && progress.Step % 10 == 0)
                {
                    clock.Stop();
                    product.Measure();
                    clock.Start();
                }
            },
        });

        // Each weight is multiplied and added three times a frame: forward, backward, and for its own gradient.
        var layers = Network.Read(new ModelFile("trained", model)).Network.Layers;
        var network = frames * layers.Sum(layer => (layer == layers[0] ? 4.0 : 6.0) * layer.Inputs * layer.Outputs);
        var optimiser = steps * layers[..^1].Sum(NewtonSchulz.Operations);
        var plain = product.Rate;
        var rate = (network + optimiser) / seconds;
        bench.Report(
            "training",
            $"{100 * rate / plain:F0}% of a plain product ({rate / 1e9:F0} and {plain / 1e9:F0} GFLOPS), or "
            + $"{100 * network / seconds / plain:F0}% without the optimiser's products; "
            + $"{frames * Features.FrameSeconds / seconds:F0} s of speech a second",
            "at least 85%", rate >= 0.85 * plain);
    }

    /// <summary>ONNX Runtime multiplying square matrices on every core, with the second one packed beforehand.</summary>
    private sealed class PlainProduct : IDisposable
    {
        private const int Side = 1024;

        private readonly InferenceSession session;
        private readonly OrtValue input;
        private readonly List<double> rates = [];

        public PlainProduct()
        {
            var graph = new OnnxGraphBuilder();
            float[] values = [.. Enumerable.Range(0, Side * Side).Select(i => MathF.Sin(i))];
            var product = graph.Op("MatMul", graph.Input("x", Side, Side), graph.Constant("w", values, Side, Side));
            graph.Output("y", product, Side, Side);
            session = OnnxSessions.Open(graph.ToModel(), Device.Cpu);
            input = OrtValue.CreateTensorValueFromMemory(values, [Side, Side]);
        }

        public double Rate => rates.Average();

        public void Measure() => rates.Add(ParallelEnumerable.Range(0, Environment.ProcessorCount).Sum(_ =>
        {
            using var options = new RunOptions();
            var (clock, products) = (Stopwatch.StartNew(), 0);
            for (; clock.Elapsed.TotalSeconds < 0.4; products++)
            {
                session.Run(options, ["x"], [input], ["y"]).Dispose();
            }

            return products * 2.0 * Side * Side * Side / clock.Elapsed.TotalSeconds;
        }));

        public void Dispose()
        {
            input.Dispose();
            session.Dispose();
        }
    }
}
