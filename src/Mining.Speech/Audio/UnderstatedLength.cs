using System.Buffers.Binary;

namespace Mining.Speech.Audio;

/// <summary>
/// A recorder that is stopped before it has mended its header leaves more sound than the header tells of, and for WAV and AIFF
/// ffmpeg believes the header.
/// </summary>
internal static class UnderstatedLength
{
    private const int MostChunks = 100;

    /// <summary>The input options with which ffmpeg reads such a file to its end. Empty for any other file.</summary>
    public static string Options(string path)
    {
        using var file = File.OpenRead(path);
        var head = Read(file, 0, 12);
        if (head.AsSpan(8).SequenceEqual("WAVE"u8) && head.AsSpan().StartsWith("RIFF"u8))
        {
            return Find(file, "data"u8, isBigEndian: false) is { } data && SoundFollows(file, data.End, isBigEndian: false)
                ? "-f wav -ignore_length 1"
                : "";
        }

        return head.AsSpan(8).SequenceEqual("AIFF"u8) && Find(file, "COMM"u8, isBigEndian: true) is { } format
            && Find(file, "SSND"u8, isBigEndian: true) is { } sound && SoundFollows(file, sound.End, isBigEndian: true)
            ? AsRawSamples(Read(file, format.Start, 12), sound.Start + 8)
            : "";
    }

    /// <summary>ffmpeg's AIFF reader has no switch for this, but the samples are plain.</summary>
    private static string AsRawSamples(ReadOnlySpan<byte> format, long start)
    {
        var (channels, bits) = (BinaryPrimitives.ReadUInt16BigEndian(format), BinaryPrimitives.ReadUInt16BigEndian(format[6..]));

        // The rate is an 80-bit float. The top 16 bits of its mantissa hold any rate in use.
        var rate = (int)Math.ScaleB(
            BinaryPrimitives.ReadUInt16BigEndian(format[10..]), BinaryPrimitives.ReadUInt16BigEndian(format[8..]) - 16383 - 15);
        var raw = bits == 8 ? "s8" : $"s{bits}be";
        return $"-format_whitelist {raw} -f {raw} -ac {channels} -ar {rate} -skip_initial_bytes {start}";
    }

    private static (long Start, long End)? Find(FileStream file, ReadOnlySpan<byte> name, bool isBigEndian)
    {
        for (var (at, count) = (12L, 0); at + 8 <= file.Length && count < MostChunks; count++)
        {
            var header = Read(file, at, 8);
            var end = at + 8 + Size(header, isBigEndian);
            if (header.AsSpan().StartsWith(name))
            {
                return (at + 8, end);
            }

            at = end + (end & 1);
        }

        return null;
    }

    /// <summary>Whether what follows is neither another chunk, with or without its byte of padding, nor a tag.</summary>
    private static bool SoundFollows(FileStream file, long end, bool isBigEndian)
    {
        return end + 9 < file.Length && !IsChunk(end) && !IsChunk(end + (end & 1));

        bool IsChunk(long at) => Read(file, at, 8) is var header
            && (header.AsSpan().StartsWith("ID3"u8) || header.AsSpan().StartsWith("TAG"u8)
                || (!header.AsSpan(0, 4).ContainsAnyExceptInRange((byte)' ', (byte)'~')
                    && at + 8 + Size(header, isBigEndian) <= file.Length));
    }

    private static uint Size(ReadOnlySpan<byte> header, bool isBigEndian) =>
        isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(header[4..]) : BinaryPrimitives.ReadUInt32LittleEndian(header[4..]);

    private static byte[] Read(FileStream file, long at, int count)
    {
        var bytes = new byte[count];
        RandomAccess.Read(file.SafeFileHandle, bytes, at);
        return bytes;
    }
}
