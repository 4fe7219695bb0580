using System.Diagnostics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Training.Augmentation;
using Mining.Training.Networks;

namespace Mining.Training.Learning;

/// <summary>Gives the loss of a strip's outputs, and overwrites them with its gradient.</summary>
internal delegate double Objective(TrainingSequence strip, Matrix outputs);

/// <summary>
/// Features, and their loss. It takes the outputs, which it overwrites with their gradient, and the network's whole gradient,
/// in which it writes that of the head.
/// </summary>
internal sealed record TrainingExample(Matrix Features, Func<Matrix, float[], double> Loss);

/// <summary>
/// Steps through the clips. What a step hears follows from its number alone, and gradients are summed in a fixed order, so
/// a resumed training, on any number of cores, ends with the same weights.
/// </summary>
internal static class TrainingLoop
{
    private const int StripSamples = 14 * AudioFile.Rate;

    // Checkpoints come often at first, so that a short training has some too, and then as seldom as this.
    private const double FirstCheckpointSeconds = 2;
    private const double MostCheckpointSeconds = 30;

    /// <summary>Trains on strips of clips, which a <see cref="Augmenter"/> records unless another way is given.</summary>
    public static void Run(
        Network network, IReadOnlyList<TrainingClip> clips, Objective objective, LearningRateSchedule schedule, TrainingOptions options,
        Func<int[], Random, TrainingSequence>? record = null)
    {
        var plan = Plan(clips, options.Epochs).ToList();
        using var spool = new SampleSpool();
        record ??= new Augmenter(clips, spool).Record;

        TrainingExample Draw(int number, Random random)
        {
            var strip = record(plan[number], random);
            return new TrainingExample(strip.Features, (outputs, _) => objective(strip, outputs));
        }

        Run(network, clips, plan.Count, Draw, schedule, options);
    }

    /// <summary>Trains on so many lessons, each drawn from the clips by its number and a generator of its own.</summary>
    public static void Run(
        Network network, IReadOnlyList<TrainingClip> clips, int lessons, Func<int, Random, TrainingExample> draw, LearningRateSchedule schedule,
        TrainingOptions options)
    {
        var steps = Enumerable.Range(0, lessons).Chunk(schedule.StripsPerStep).ToList();
        using var passes = new Backpropagation(network, options.Device);
        using var optimiser = new Optimiser(network, options.Device);
        float[][] state = [network.Values, optimiser.Mean, optimiser.Square];
        var checkpoint = options.Checkpoint is { } path
            ? new Checkpoint(path, Fingerprint(network, clips, schedule, options), state)
            : null;
        var first = checkpoint?.Restore() ?? 0;
        var gradients = Enumerable.Range(0, schedule.StripsPerStep).Select(_ => new float[network.Values.Length]).ToArray();
        var (saved, interval) = (Stopwatch.StartNew(), FirstCheckpointSeconds);
        TrainingExample Draw(int step, int strip) => draw(steps[step][strip], RandomDraws.For(step + 1, strip));
        TrainingExample[] lessonsAhead = first < steps.Count ? [.. steps[first].Select((_, strip) => Draw(first, strip))] : [];
        for (var step = first; step < steps.Count; step++)
        {
            var (strips, losses) = (lessonsAhead, new double[lessonsAhead.Length]);
            lessonsAhead = new TrainingExample[step + 1 < steps.Count ? steps[step + 1].Length : 0];

            // The longest strips go first, and making the next step's fills the time until the last is done.
            var learning = strips.Index().OrderByDescending(strip => strip.Item.Features.Rows).Select(strip => (Action)(() =>
                losses[strip.Index] = passes.Run(
                    strip.Item.Features, outputs => strip.Item.Loss(outputs, gradients[strip.Index]), gradients[strip.Index])));
            ParallelJobs.Run([.. learning, .. lessonsAhead.Select((_, i) => (Action)(() => lessonsAhead[i] = Draw(step + 1, i)))]);
            optimiser.Step(Summed(gradients[..strips.Length]), schedule.RateAt(step, steps.Count), step);
            var frames = strips.Sum(strip => strip.Features.Rows);
            var loss = losses.Sum() / (frames * Features.FrameSeconds);
            options.Progress?.Invoke(new TrainingProgress(step + 1, steps.Count, first, loss) { Frames = frames });
            if (saved.Elapsed.TotalSeconds > interval || options.Cancellation.IsCancellationRequested)
            {
                checkpoint?.Save(step + 1);
                saved.Restart();
                interval = Math.Min(1.3 * interval, MostCheckpointSeconds);
                options.Cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    /// <summary>Adds the others to the first, in parts that fit the processor's cache.</summary>
    private static float[] Summed(float[][] gradients)
    {
        const int Part = 1 << 15;
        Parallel.For(0, (gradients[0].Length + Part - 1) / Part, part =>
        {
            var range = (part * Part)..Math.Min(gradients[0].Length, (part + 1) * Part);
            foreach (var other in gradients.AsSpan(1))
            {
                TensorPrimitives.Add(gradients[0].AsSpan(range), other.AsSpan(range), gradients[0].AsSpan(range));
            }
        });
        return gradients[0];
    }

    /// <summary>The clips of each strip: every pass shuffles them and lays them end to end.</summary>
    private static IEnumerable<int[]> Plan(IReadOnlyList<TrainingClip> clips, double passes)
    {
        var (strip, length) = (new List<int>(), 0);
        for (var pass = 0; pass < passes; pass++)
        {
            var order = Enumerable.Range(0, clips.Count).ToArray();
            RandomDraws.For(0, pass).Shuffle(order);
            foreach (var clip in order.Take((int)Math.Ceiling(Math.Min(1, passes - pass) * order.Length)))
            {
                if (strip.Count > 0 && length + (clips[clip].Length / 2) > StripSamples)
                {
                    yield return [.. strip];
                    (strip, length) = ([], 0);
                }

                strip.Add(clip);
                length += clips[clip].Length;
            }
        }

        yield return [.. strip];
    }

    private static string Fingerprint(Network network, IReadOnlyList<TrainingClip> clips, LearningRateSchedule schedule, TrainingOptions options)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes(network.Values.AsSpan()));
        hash.AppendData(
            Encoding.UTF8.GetBytes(FormattableString.Invariant($"{schedule.Rate} {schedule.StripsPerStep} {options.Epochs}")));
        foreach (var clip in clips)
        {
            hash.AppendData(MemoryMarshal.AsBytes(clip.Samples().AsSpan()));
            hash.AppendData(Encoding.UTF8.GetBytes($"{clip.Speaker}\n{string.Join(' ', clip.Phones)}\n"));
        }

        return Convert.ToHexString(hash.GetHashAndReset());
    }
}

/// <summary>The batch size, and a learning rate that warms up, holds, and falls to nothing.</summary>
internal sealed record LearningRateSchedule(float Rate, int StripsPerStep)
{
    public float RateAt(int step, int steps) =>
        Rate * Math.Min(1, Math.Min((step + 1) / Math.Clamp(0.05f * steps, 1, 100), (steps - step) / (0.7f * steps)));
}
