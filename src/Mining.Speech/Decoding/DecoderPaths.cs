using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Mining.Speech.Decoding;

/// <summary>The best way to a state: the link of its last finished word, and the frames so far of its next.</summary>
internal record struct DecoderPath(float Score, int Last, int Start, int End)
{
    public static DecoderPath None => new(float.NegativeInfinity, 0, 0, 0);
}

/// <summary>Eight paths, one in each lane of a vector.</summary>
internal struct DecoderPaths
{
    public Vector256<float> Score;
    public Vector256<int> Last;
    public Vector256<int> Start;
    public Vector256<int> End;

    public DecoderPath this[int lane]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Score.At(lane), Last.At(lane), Start.At(lane), End.At(lane));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => (Score.At(lane), Last.At(lane), Start.At(lane), End.At(lane)) = value;
    }

    /// <summary>Takes the other's paths in the lanes where they score above a bar.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(in DecoderPaths other, Vector256<float> bar)
    {
        var isBetter = Vector256.GreaterThan(other.Score, bar);
        Score = Vector256.ConditionalSelect(isBetter, other.Score, Score);
        Last = Vector256.ConditionalSelect(isBetter.AsInt32(), other.Last, Last);
        Start = Vector256.ConditionalSelect(isBetter.AsInt32(), other.Start, Start);
        End = Vector256.ConditionalSelect(isBetter.AsInt32(), other.End, End);
    }

    public void Relink(Func<int, int> linkOf)
    {
        for (var lane = 0; lane < VectorLanes.Count; lane++)
        {
            Last.At(lane) = float.IsFinite(Score.At(lane)) ? linkOf(Last.At(lane)) : 0;
        }
    }
}
