namespace Mining.Speech.Audio;

/// <summary>
/// Mixes channels to one. It is their mean, except that a channel in opposite phase is turned over, and one with only silence,
/// hiss or hum is left out. Both are judged anew all along the file, as a programme is cut together from many sources.
/// </summary>
internal sealed class Downmix(int channels, int rate = AudioFile.Rate)
{
    /// <summary>How much of each channel is judged together.</summary>
    public const int BlockSeconds = 4;

    private const int ReachSteps = 5;

    private readonly float[] signs = [.. Enumerable.Repeat(1f, channels)];
    private readonly int stepSamples = rate / 10;
    private readonly int fadeSamples = rate / 200;
    private readonly Track[] tracks = [.. Enumerable.Range(0, channels).Select(_ => new Track(BlockSeconds * rate, rate / 10))];
    private readonly float[] mixed = new float[BlockSeconds * rate];
    private float[]? weights;

    /// <summary>The next block, with one sample for each of its frames. It holds until the next call.</summary>
    public ReadOnlySpan<float> Mix(ReadOnlySpan<float> interleaved)
    {
        if (channels == 1)
        {
            return interleaved;
        }

        var mixed = this.mixed.AsSpan(0, interleaved.Length / channels);
        mixed.Clear();
        for (var channel = 0; channel < channels; channel++)
        {
            tracks[channel].Read(interleaved, channel, channels);
        }

        var isAnyLively = tracks.Any(track => track.Swing > 30);
        int[] heard = [.. Enumerable.Range(0, channels).Where(channel => !isAnyLively || tracks[channel].Swing > 6)];
        for (var step = 0; step * stepSamples < mixed.Length; step++)
        {
            var next = WeightsAt(step, heard);
            for (var channel = 0; channel < channels; channel++)
            {
                Add(tracks[channel].At(step), (weights ?? next)[channel], next[channel], mixed[(step * stepSamples)..]);
            }

            weights = next;
        }

        return mixed;
    }

    /// <summary>A weight fades to its new value, since a jump would click.</summary>
    private void Add(ReadOnlySpan<float> samples, float before, float weight, Span<float> mixed)
    {
        TensorPrimitives.MultiplyAdd(samples, weight, mixed[..samples.Length], mixed);
        for (var at = 0; before != weight && at < Math.Min(fadeSamples, samples.Length); at++)
        {
            mixed[at] += (before - weight) * (1 - ((float)at / fadeSamples)) * samples[at];
        }
    }

    private float[] WeightsAt(int step, int[] heard)
    {
        // The first channel that is not far below the loudest sets the phase.
        var loudest = heard.Max(channel => tracks[channel].Power(step));
        var leader = heard.FirstOrDefault(channel => 1000 * tracks[channel].Power(step) >= loudest, heard[0]);
        var next = new float[channels];
        foreach (var channel in heard)
        {
            signs[channel] = channel == leader ? 1 : Sign(tracks[leader], tracks[channel], step) ?? signs[channel];
            next[channel] = signs[channel] / heard.Length;
        }

        return next;
    }

    /// <summary>The step alone decides where it is clear, which follows an edit closely. Null leaves the sign as it is.</summary>
    private static float? Sign(Track leader, Track other, int step) =>
        leader.Correlation(other, step, 0) is var now && Math.Abs(now) > 0.9f ? MathF.CopySign(1, now)
        : leader.Correlation(other, step, ReachSteps) switch { < -0.5f => -1, > 0.1f => 1, _ => null };

    /// <summary>One channel of a block.</summary>
    private sealed class Track(int mostSamples, int stepSamples)
    {
        private readonly float[] samples = new float[mostSamples], centred = new float[mostSamples];
        private float[] powers = [];
        private int length;

        /// <summary>How many times the power of its loudest step is that of a quiet one. Speech swings widely.</summary>
        public float Swing { get; private set; }

        public void Read(ReadOnlySpan<float> interleaved, int channel, int channels)
        {
            var own = samples.AsSpan(0, length = interleaved.Length / channels);
            for (var at = 0; at < own.Length; at++)
            {
                own[at] = interleaved[(at * channels) + channel];
            }

            TensorPrimitives.Subtract(own, TensorPrimitives.Sum<float>(own) / length, centred);
            powers = new float[(length + stepSamples - 1) / stepSamples];
            for (var step = 0; step < powers.Length; step++)
            {
                var span = Around(centred, step, 0);
                powers[step] = TensorPrimitives.SumOfSquares(span) / span.Length;
            }

            // The floor is about the rounding noise of 16 bits.
            Swing = powers.Max() / (powers.Order().ElementAt(powers.Length / 10) + 1e-9f);
        }

        public ReadOnlySpan<float> At(int step) => Around(samples, step, 0);

        public float Power(int step) => powers[step];

        /// <summary>NaN where either is silent.</summary>
        public float Correlation(Track other, int step, int reach) =>
            TensorPrimitives.CosineSimilarity(Around(centred, step, reach), Around(other.centred, step, reach));

        private ReadOnlySpan<float> Around(float[] values, int step, int reach) =>
            values.AsSpan(Math.Max(0, (step - reach) * stepSamples)..Math.Min(length, (step + reach + 1) * stepSamples));
    }
}
