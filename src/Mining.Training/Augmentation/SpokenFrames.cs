using Mining.Speech.Audio;

namespace Mining.Training.Augmentation;

/// <summary>The frames of a clean voice that stand out from its floor, and the short gaps between them.</summary>
internal static class SpokenFrames
{
    private const int LongestGap = 4;

    public static bool[] Of(float[] voice)
    {
        float[] levels =
        [
            .. Enumerable.Range(0, voice.Length / Features.FrameSamples)
                .Select(frame => TensorPrimitives.Norm(voice.AsSpan(frame * Features.FrameSamples, Features.FrameSamples))),
        ];
        float[] sorted = [.. levels.Order()];
        var (floor, peak) = (sorted[sorted.Length / 20], sorted[^(1 + (sorted.Length / 20))]);

        // A clip may have no pause, or digital silence, so the floor alone is no guide.
        var least = Math.Clamp(3 * floor, peak / 40, peak / 8);
        var spoken = new bool[levels.Length];
        for (int frame = 0, last = -LongestGap - 2; frame < levels.Length; frame++)
        {
            if (levels[frame] > least)
            {
                spoken.AsSpan((frame - last <= LongestGap + 1 ? last : frame)..(frame + 1)).Fill(true);
                last = frame;
            }
        }

        return spoken;
    }
}
