using System.Numerics;
using System.Runtime.InteropServices;

namespace Mining.Speech.Adaptation;

/// <summary>Frame scores as a <see cref="SpeakerTransform"/> reads them: in whole vectors, and with the likely labels.</summary>
internal sealed class TransformInputs
{
    // The score of the places that fill a row up to whole vectors.
    private const float Nothing = -60;

    // A label that scores less than this in a frame has no say in its correction.
    private const float Near = -4;

    private readonly Vector<float>[] rows;
    private readonly List<(int Label, float Share)> near = [];
    private readonly int[] firstNear;

    public TransformInputs(Matrix scores)
    {
        (Labels, Width) = (scores.Columns, (scores.Columns + Vector<float>.Count - 1) / Vector<float>.Count);
        (rows, firstNear) = (new Vector<float>[scores.Rows * Width], new int[scores.Rows + 1]);
        Array.Fill(rows, new Vector<float>(Nothing));
        for (var frame = 0; frame < scores.Rows; frame++)
        {
            scores[frame].CopyTo(MemoryMarshal.Cast<Vector<float>, float>(rows.AsSpan(frame * Width)));
            AddNear(scores[frame]);
            firstNear[frame + 1] = near.Count;
        }
    }

    public int Labels { get; }

    /// <summary>The vectors in a row.</summary>
    public int Width { get; }

    public ReadOnlySpan<Vector<float>> Row(int frame) => rows.AsSpan(frame * Width, Width);

    /// <summary>The labels that a frame is near, with shares that add up to one.</summary>
    public ReadOnlySpan<(int Label, float Share)> NearLabels(int frame) =>
        CollectionsMarshal.AsSpan(near)[firstNear[frame]..firstNear[frame + 1]];

    private void AddNear(ReadOnlySpan<float> scores)
    {
        var (first, sum) = (near.Count, 0f);
        for (var label = 0; label < scores.Length; label++)
        {
            if (scores[label] > Near)
            {
                near.Add((label, MathF.Exp(scores[label])));
                sum += near[^1].Share;
            }
        }

        foreach (ref var input in CollectionsMarshal.AsSpan(near)[first..])
        {
            input.Share /= sum;
        }
    }
}
