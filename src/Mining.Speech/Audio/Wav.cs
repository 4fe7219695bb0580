using System.Buffers.Binary;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Mining.Speech.Audio;

/// <summary>16 kHz mono 16-bit WAV: what exports hold, and the one format that is read without starting ffmpeg.</summary>
public static class Wav
{
    private const int HeaderBytes = 44;
    private const float FullScale = 32768;

    public static void Write(Stream stream, ReadOnlySpan<float> samples)
    {
        stream.Write(Header(samples.Length * sizeof(short)));
        stream.Write(MemoryMarshal.AsBytes<short>(ToPcm(samples)));
    }

    public static short[] ToPcm(ReadOnlySpan<float> samples)
    {
        var pcm = new short[samples.Length];
        for (var i = 0; i < pcm.Length; i++)
        {
            pcm[i] = (short)Math.Clamp(MathF.Round(samples[i] * FullScale), short.MinValue, short.MaxValue);
        }

        return pcm;
    }

    public static float[] FromPcm(ReadOnlySpan<short> pcm)
    {
        var samples = new float[pcm.Length];
        TensorPrimitives.ConvertChecked(pcm, samples.AsSpan());
        TensorPrimitives.Divide(samples, FullScale, samples);
        return samples;
    }

    /// <summary>The blocks of a file whose header is exactly ours and true to its length, else null.</summary>
    internal static IEnumerable<float[]>? TryRead(string path)
    {
        using var file = File.OpenRead(path);
        var header = new byte[HeaderBytes];
        var plain = file.Length is > HeaderBytes and < int.MaxValue && file.Read(header) == HeaderBytes
            && header.AsSpan().SequenceEqual(Header((int)file.Length - HeaderBytes));
        return plain ? Blocks(path) : null;
    }

    private static IEnumerable<float[]> Blocks(string path)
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

    private static byte[] Header(int dataBytes)
    {
        byte[] header = [.. "RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0........\x02\0\x10\0"u8, .. "data...."u8];
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(4), HeaderBytes - 8 + dataBytes);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(24), AudioFile.Rate);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(28), AudioFile.Rate * sizeof(short));
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(40), dataBytes);
        return header;
    }
}
