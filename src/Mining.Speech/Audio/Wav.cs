using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Mining.Speech.Audio;

/// <summary>16 kHz mono 16-bit WAV: what exports hold, and the one format that is read without starting ffmpeg.</summary>
public static class Wav
{
    private const int HeaderBytes = 44;
    private const float FullScale = 32768;

    public static void Write(Stream stream, ReadOnlySpan<float> samples)
    {
        stream.Write(Header(samples.Length));
        stream.Write(MemoryMarshal.AsBytes<short>(ToPcm(samples)));
    }

    /// <summary>What stands before so many samples.</summary>
    public static byte[] Header(long samples, int rate = AudioFile.Rate)
    {
        byte[] header = [.. "RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0........\x02\0\x10\0"u8, .. "data...."u8];
        BinaryPrimitives.WriteUInt32LittleEndian(header.AsSpan(4), (uint)(HeaderBytes - 8 + (samples * sizeof(short))));
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(24), rate);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(28), rate * sizeof(short));
        BinaryPrimitives.WriteUInt32LittleEndian(header.AsSpan(40), (uint)(samples * sizeof(short)));
        return header;
    }

    public static short[] ToPcm(ReadOnlySpan<float> samples)
    {
        var pcm = new short[samples.Length];
        var (at, lanes) = (0, Vector<float>.Count);
        for (; at + (2 * lanes) <= pcm.Length; at += 2 * lanes)
        {
            Vector.Narrow(Whole(new(samples[at..])), Whole(new(samples[(at + lanes)..]))).CopyTo(pcm, at);
        }

        for (; at < pcm.Length; at++)
        {
            pcm[at] = (short)Whole(new(samples[at]))[0];
        }

        return pcm;
    }

    public static float[] FromPcm(ReadOnlySpan<short> pcm)
    {
        var samples = new float[pcm.Length];
        FromPcm(pcm, samples);
        return samples;
    }

    public static void FromPcm(ReadOnlySpan<short> pcm, Span<float> samples)
    {
        TensorPrimitives.ConvertChecked(pcm, samples);
        TensorPrimitives.Multiply(samples, 1 / FullScale, samples);
    }

    /// <summary>Whether a file's header is exactly ours, and true to its length.</summary>
    public static bool IsPlain(string path)
    {
        using var file = File.OpenRead(path);
        var header = new byte[HeaderBytes];
        return file.Length is > HeaderBytes and < uint.MaxValue && file.Read(header) == HeaderBytes
            && header.AsSpan().SequenceEqual(Header((file.Length - HeaderBytes) / sizeof(short)));
    }

    /// <summary>A span of a plain file, as far as the file goes.</summary>
    internal static float[] Span(string path, long start, long end)
    {
        using var file = File.OpenRead(path);
        var pcm = new short[Math.Max(0, Math.Min(end, (file.Length - HeaderBytes) / sizeof(short)) - start)];
        file.Position = HeaderBytes + (start * sizeof(short));
        file.ReadExactly(MemoryMarshal.AsBytes(pcm.AsSpan()));
        Liveness.Beat();
        return FromPcm(pcm);
    }

    internal static IEnumerable<float[]> Blocks(string path)
    {
        using var file = File.OpenRead(path);
        file.Position = HeaderBytes;
        var bytes = new byte[1 << 15];
        int read;
        while ((read = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)) > 0)
        {
            yield return FromPcm(MemoryMarshal.Cast<byte, short>(bytes.AsSpan(0, read)));
        }
    }

    private static Vector<int> Whole(Vector<float> samples) => Vector.ConvertToInt32(
        Vector.ClampNative(Vector.Round(samples * FullScale), new((float)short.MinValue), new((float)short.MaxValue)));
}
