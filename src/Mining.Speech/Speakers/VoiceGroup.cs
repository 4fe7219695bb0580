using System.Numerics.Tensors;

namespace Mining.Speech.Speakers;

/// <summary>Segments of one recording that are taken for one voice.</summary>
/// <param name="Members">Their indexes.</param>
/// <param name="Centre">The mean of their voices.</param>
/// <param name="Seconds">Their length.</param>
/// <param name="Spread">How far apart two segments of one speaker usually are in this recording.</param>
internal sealed record VoiceGroup(IReadOnlyList<int> Members, float[] Centre, double Seconds, double Spread)
{
    private const double Farthest = 0.68;
    private const double WithinRecording = 0.9;
    private const double LeastSpread = 0.1;
    private const double MostSpread = 0.6;

    // The voice of a few seconds is unsure, so it may lie farther from its speaker.
    private const double SureSeconds = 8;

    /// <summary>Joins each group, longest first, to the nearest within its reach, until none moves.</summary>
    public static List<VoiceGroup> Of(IReadOnlyList<VoiceSample> samples)
    {
        var spread = SpreadOf(samples);
        var groups = samples.Select((sample, i) => new VoiceGroup([i], sample.Voice, sample.Seconds, spread)).ToList();
        for (var before = int.MaxValue; groups.Count < before;)
        {
            var merged = new List<VoiceGroup>();
            foreach (var group in groups.OrderByDescending(group => group.Seconds))
            {
                if (merged.MinBy(other => group.DistanceTo(other.Centre)) is { } near
                    && group.DistanceTo(near.Centre) <= group.Reach(WithinRecording))
                {
                    merged[merged.IndexOf(near)] = near with
                    {
                        Members = [.. near.Members, .. group.Members],
                        Centre = group.MeanWith(near.Centre, near.Seconds),
                        Seconds = near.Seconds + group.Seconds,
                    };
                }
                else
                {
                    merged.Add(group);
                }
            }

            (before, groups) = (groups.Count, merged);
        }

        return groups;
    }

    /// <summary>The greatest distance to a voice that this group still joins: so many times its spread.</summary>
    public double Reach(double spreads) => Math.Min(Farthest, spreads * Spread * (1 + (SureSeconds / Seconds)));

    public double DistanceTo(float[] voice) => Distance(Centre, voice);

    public float[] MeanWith(float[] voice, double seconds)
    {
        var mean = new float[voice.Length];
        TensorPrimitives.Lerp(voice, Centre, (float)(Seconds / (seconds + Seconds)), mean);
        return mean;
    }

    /// <summary>
    /// An actor's lines differ more than two newsreaders do, so no fixed distance tells speakers apart. Of a segment's four
    /// neighbours the nearest is nearly always the same speaker, and the median of those distances sets the scale.
    /// </summary>
    private static double SpreadOf(IReadOnlyList<VoiceSample> samples)
    {
        var nearest = samples.Select((sample, i) => (sample.Seconds, Distance: ((int[])[i - 2, i - 1, i + 1, i + 2])
            .Where(other => other >= 0 && other < samples.Count).Select(other => Distance(sample.Voice, samples[other].Voice))
            .DefaultIfEmpty(2 * LeastSpread).Min()));
        var half = samples.Sum(sample => sample.Seconds) / 2;
        var median = nearest.OrderBy(pair => pair.Distance).FirstOrDefault(pair => (half -= pair.Seconds) <= 0).Distance;
        return Math.Clamp(median, LeastSpread, MostSpread);
    }

    private static double Distance(float[] a, float[] b) =>
        1 - (TensorPrimitives.Dot<float>(a, b) / ((TensorPrimitives.Norm(a) * TensorPrimitives.Norm(b)) + 1e-9));
}
