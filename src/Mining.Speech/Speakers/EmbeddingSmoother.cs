using System.Runtime.InteropServices;

namespace Mining.Speech.Speakers;

/// <summary>
/// The embedding of a few words depends as much on their phones as on their speaker. So it is moved towards the most similar
/// windows around it, as in mean shift.
/// </summary>
internal sealed class EmbeddingSmoother(FrameEmbeddings frames)
{
    private const int MomentFrames = 40;

    // Two minutes to each side.
    private const int Reach = 100;
    private const int Nearest = 15;
    private const int Moves = 2;

    // Moments that are no more alike than strangers are do not pull, so the embedding of a speaker who talks only once stays as
    // it is.
    private const float Strangers = 0.25f;

    private readonly Dictionary<int, float[]> moments = [];

    /// <summary>The vector at length 1, or zeros where it has no direction.</summary>
    public static float[] Unit(float[] vector)
    {
        var (unit, length) = (new float[vector.Length], TensorPrimitives.Norm(vector));
        if (float.IsNormal(length))
        {
            TensorPrimitives.Divide(vector, length, unit);
        }

        return unit;
    }

    /// <summary>The smoothed unit embedding of speech near a frame.</summary>
    public float[] Steadied(float[] voice, int frame)
    {
        var first = Math.Max(0, (frame / MomentFrames) - Reach);
        float[][] around = [.. Enumerable.Range(first, (frame / MomentFrames) + Reach - first).Select(Moment)];
        var cosines = new float[around.Length];
        for (var move = 0; move < Moves; move++)
        {
            voice = Unit(voice);
            for (var i = 0; i < around.Length; i++)
            {
                cosines[i] = TensorPrimitives.Dot<float>(voice, around[i]);
            }

            for (var taken = 0; taken < Nearest && TensorPrimitives.Max<float>(cosines) is > Strangers and var most; taken++)
            {
                var nearest = MemoryMarshal.Cast<float, int>(cosines.AsSpan()).IndexOf(BitConverter.SingleToInt32Bits(most));
                TensorPrimitives.MultiplyAdd(around[nearest], (most - Strangers) / (1 - Strangers), voice, voice);
                cosines[nearest] = 0;
            }
        }

        return Unit(voice);
    }

    private float[] Moment(int number) => moments.TryGetValue(number, out var moment)
        ? moment
        : moments[number] = Unit(frames.Sum((number * MomentFrames)..((number + 1) * MomentFrames)));
}
