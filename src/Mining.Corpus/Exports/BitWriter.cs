using System.Runtime.InteropServices;

namespace Mining.Corpus.Exports;

/// <summary>Packs numbers into bytes, the highest bit first.</summary>
internal sealed class BitWriter
{
    private readonly List<byte> bytes = [];
    private long pending;
    private int pendingBits;

    /// <summary>The bytes that are full.</summary>
    public ReadOnlySpan<byte> Bytes => CollectionsMarshal.AsSpan(bytes);

    /// <summary>Adds the lowest bits of a number, at most 56.</summary>
    public BitWriter Write(long value, int bits)
    {
        pending = (pending << bits) | (value & ((1L << bits) - 1));
        for (pendingBits += bits; pendingBits >= 8; pendingBits -= 8)
        {
            bytes.Add((byte)(pending >> (pendingBits - 8)));
        }

        return this;
    }

    public void FillByte() => Write(0, (8 - pendingBits) % 8);
}
