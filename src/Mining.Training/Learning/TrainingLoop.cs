using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Training.Augmentation;
using Mining.Training.Networks;

namespace Mining.Training.Learning;

/// <summary>Gives the loss of a sequence's outputs, and overwrites them with its gradient.</summary>
internal delegate double Objective(TrainingSequence sequence, Matrix outputs);

/// <summary>
/// Features, and their loss. It takes the outputs, which it overwrites with their gradient, and the network's whole gradient,
/// in which it writes that of the head.
/// </summary>
internal sealed record TrainingExample(Matrix Features, Func<Matrix, float[], double> Loss);

/// <summary>
/// Steps through the clips. A step's batch follows from its number alone, and gradients are summed in a fixed order, so
/// a resumed training, on any number of cores, ends with the same weights.
/// </summary>
internal static class TrainingLoop
{
    private const int SequenceSamples = 14 * AudioFile.Rate;

    // Checkpoints come often at first, so that a short training has some too, and then as seldom as this.
    private const double FirstCheckpointSeconds = 2;
    private const double MostCheckpointSeconds = 30;

    /// <summary>Trains on sequences of clips, which a <see cref="Augmenter"/> records unless another way is given.</summary>
    public static void Run(
        Network network, IReadOnlyList<TrainingClip> clips, Objective objective, LearningRateSchedule schedule,
        TrainingOptions options,
        Func<int[], Random, TrainingSequence>? record = null)
    {
        var plan = Plan(clips, options.Epochs).ToList();
        using var spool = new SampleSpool();
        record ??= new Augmenter(clips, spool).Record;

        TrainingExample Draw(int number, Random random)
        {
            var sequence = record(plan[number], random);
            return new TrainingExample(sequence.Features, (outputs, _) => objective(sequence, outputs));
        }

        Run(network, clips, plan.Count, Draw, schedule, options);
    }

    /// <summary>Trains on so many examples, each drawn from the clips by its number and a generator of its own.</summary>
    public static void Run(
        Network network, IReadOnlyList<TrainingClip> clips, int examples, Func<int, Random, TrainingExample> draw,
        LearningRateSchedule schedule,
        TrainingOptions options)
    {
        var steps = Enumerable.Range(0, examples).Chunk(schedule.SequencesPerStep).ToList();
        using var optimiser = new Optimiser(network, options.Device);
        float[][] state = [network.Values, optimiser.Mean, optimiser.Square];
        var checkpoint = options.Checkpoint is { } path
            ? new Checkpoint(path, Fingerprint(network, clips, schedule, options), state)
            : null;
        var first = checkpoint?.Restore() ?? 0;
        using var backpropagation = Backpropagation.For(network, options.Device);
        var gradients = Enumerable.Range(0, schedule.SequencesPerStep).Select(_ => new float[network.Values.Length]).ToArray();
        var (saved, interval) = (Stopwatch.StartNew(), FirstCheckpointSeconds);
        TrainingExample Draw(int step, int sequence) => draw(steps[step][sequence], RandomDraws.For(step + 1, sequence));
        TrainingExample[] examplesAhead = first < steps.Count ? [.. steps[first].Select((_, sequence) => Draw(first, sequence))]
            : [];
        for (var step = first; step < steps.Count; step++)
        {
            var (sequences, losses) = (examplesAhead, new double[examplesAhead.Length]);
            examplesAhead = new TrainingExample[step + 1 < steps.Count ? steps[step + 1].Length : 0];

            // The longest sequences go first, and making the next step's fills the time until the last is done.
            var learning = sequences.Index().OrderByDescending(sequence => sequence.Item.Features.Rows)
                .Select(sequence => (Action)(() =>
                losses[sequence.Index] = backpropagation.Run(
                    sequence.Item.Features, outputs =>
                        sequence.Item.Loss(outputs, gradients[sequence.Index]), gradients[sequence.Index])));
            ParallelJobs.Run(
                [.. learning, .. examplesAhead.Select((_, i) => (Action)(() => examplesAhead[i] = Draw(step + 1, i)))]);
            var norm = AddToFirst(gradients[..sequences.Length]);
            optimiser.Step(gradients[0], norm, schedule.RateAt(step, steps.Count), step, backpropagation.ReadWeights);
            var frames = sequences.Sum(sequence => sequence.Features.Rows);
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

    /// <summary>Adds the others to the first, in parts that fit the processor's cache, and gives the sum's norm.</summary>
    private static float AddToFirst(float[][] gradients)
    {
        const int Part = 1 << 15;
        var squares = new float[(gradients[0].Length + Part - 1) / Part];
        Parallel.For(0, squares.Length, part =>
        {
            var range = (part * Part)..Math.Min(gradients[0].Length, (part + 1) * Part);
            foreach (var other in gradients.AsSpan(1))
            {
                TensorPrimitives.Add(gradients[0].AsSpan(range), other.AsSpan(range), gradients[0].AsSpan(range));
            }

            squares[part] = TensorPrimitives.SumOfSquares<float>(gradients[0].AsSpan(range));
        });
        return MathF.Sqrt(squares.Sum());
    }

    /// <summary>The clips of each sequence: every epoch shuffles them and lays them end to end.</summary>
    private static IEnumerable<int[]> Plan(IReadOnlyList<TrainingClip> clips, double epochs)
    {
        var (sequence, length) = (new List<int>(), 0);
        for (var epoch = 0; epoch < epochs; epoch++)
        {
            var order = Enumerable.Range(0, clips.Count).ToArray();
            RandomDraws.For(0, epoch).Shuffle(order);
            foreach (var clip in order.Take((int)Math.Ceiling(Math.Min(1, epochs - epoch) * order.Length)))
            {
                if (sequence.Count > 0 && length + (clips[clip].Length / 2) > SequenceSamples)
                {
                    yield return [.. sequence];
                    (sequence, length) = ([], 0);
                }

                sequence.Add(clip);
                length += clips[clip].Length;
            }
        }

        yield return [.. sequence];
    }

    private static string Fingerprint(
        Network network, IReadOnlyList<TrainingClip> clips, LearningRateSchedule schedule, TrainingOptions options)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes(network.Values.AsSpan()));
        hash.AppendData(
            Encoding.UTF8.GetBytes(FormattableString.Invariant($"{schedule.Rate} {schedule.SequencesPerStep} {options.Epochs}")));
        foreach (var clip in clips)
        {
            hash.AppendData(MemoryMarshal.AsBytes(clip.Samples().AsSpan()));
            hash.AppendData(Encoding.UTF8.GetBytes($"{clip.Speaker}\n{string.Join(' ', clip.Phones)}\n"));
        }

        return Convert.ToHexString(hash.GetHashAndReset());
    }
}

/// <summary>The batch size, and a learning rate that warms up, holds, and falls to nothing.</summary>
internal sealed record LearningRateSchedule(float Rate, int SequencesPerStep)
{
    public float RateAt(int step, int steps) =>
        Rate * Math.Min(1, Math.Min((step + 1) / Math.Clamp(0.05f * steps, 1, 100), (steps - step) / (0.7f * steps)));
}
