using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Mining.Speech.Decoding;

/// <summary>What a search needs to go from a whole vector to the few lanes that matter.</summary>
internal static class VectorLanes
{
    public const int Count = 8;

    /// <summary>One lane, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(this ref Vector256<T> vector, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Vector256<T>, T>(ref vector), lane & (Count - 1));

    /// <summary>The lanes in which a comparison holds, from the last to the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Chosen Where(Vector256<float> holds) => new(holds.ExtractMostSignificantBits());

    internal struct Chosen(uint bits)
    {
        public int Current { get; private set; }

        public readonly Chosen GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            var hasMore = bits != 0;
            Current = BitOperations.Log2(bits);
            bits ^= 1u << Current;
            return hasMore;
        }
    }
}
