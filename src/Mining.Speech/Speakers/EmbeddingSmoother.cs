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

    // Every strictness asks about much the same phrases.
    private readonly Dictionary<(Range Phrase, int Frames, int Moment), float[]> smoothed = [];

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

    /// <summary>The smoothed unit embedding of a phrase near a frame.</summary>
    /// <param name="spokenFrames">How many of its frames lie in words.</param>
    /// <param name="sum">Gives the sum of those frames' embeddings.</param>
    public float[] Of(Range phrase, int spokenFrames, int frame, Func<float[]> sum) =>
        smoothed.TryGetValue((phrase, spokenFrames, frame / MomentFrames), out var known)
            ? known
            : smoothed[(phrase, spokenFrames, frame / MomentFrames)] = Smoothed(sum(), frame);

    private float[] Smoothed(float[] voice, int frame)
    {
        var first = Math.Max(0, (frame / MomentFrames) - Reach);
        float[][] around = [.. Enumerable.Range(first, (frame / MomentFrames) + Reach - first).Select(Moment)];
        Span<(float Cosine, int Index)> nearest = stackalloc (float, int)[Nearest];
        for (var move = 0; move < Moves; move++)
        {
            voice = Unit(voice);
            nearest.Fill((Strangers, 0));
            for (var i = 0; i < around.Length; i++)
            {
                Insert(nearest, TensorPrimitives.Dot<float>(voice, around[i]), i);
            }

            foreach (var (cosine, index) in nearest)
            {
                TensorPrimitives.MultiplyAdd(around[index], (cosine - Strangers) / (1 - Strangers), voice, voice);
            }
        }

        return Unit(voice);
    }

    /// <summary>Keeps the highest cosines, the highest first.</summary>
    private static void Insert(Span<(float Cosine, int Index)> nearest, float cosine, int index)
    {
        for (var at = nearest.Length - 1; at >= 0 && cosine > nearest[at].Cosine; at--)
        {
            nearest[Math.Min(at + 1, nearest.Length - 1)] = nearest[at];
            nearest[at] = (cosine, index);
        }
    }

    private float[] Moment(int number) => moments.TryGetValue(number, out var moment)
        ? moment
        : moments[number] = Unit(frames.Sum((number * MomentFrames)..((number + 1) * MomentFrames)));
}
