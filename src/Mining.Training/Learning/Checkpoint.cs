using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Mining.Training.Learning;

/// <summary>The weights and the optimiser's state after some step, for the one training that the fingerprint names.</summary>
internal sealed class Checkpoint(string path, string fingerprint, IReadOnlyList<float[]> state)
{
    // Format 1 has no SHA-256 at its end, and is still read.
    private const int Format = 2;

    /// <summary>
    /// Restores the state and gives the number of steps done: 0 where there is no whole checkpoint of this training.
    /// </summary>
    public int Restore()
    {
        var bytes = File.Exists(path) ? File.ReadAllBytes(path) : [];
        var length = Header(Format).Length + sizeof(int) + state.Sum(part => part.Length * sizeof(float));
        var isWhole = bytes.Length == length
            ? bytes.AsSpan().StartsWith(Header(1))
            : bytes.Length > length && bytes.AsSpan().StartsWith(Header(Format))
                && bytes.AsSpan(length).SequenceEqual(SHA256.HashData(bytes.AsSpan(0, length)));
        if (!isWhole)
        {
            return 0;
        }

        using var reader = new BinaryReader(new MemoryStream(bytes) { Position = Header(Format).Length });
        var steps = reader.ReadInt32();
        foreach (var part in state)
        {
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(part.AsSpan()));
        }

        return steps;
    }

    public void Save(int steps)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        using (var file = File.Create(path + ".part"))
        {
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            void Write(ReadOnlySpan<byte> bytes)
            {
                hash.AppendData(bytes);
                file.Write(bytes);
            }

            Write([.. Header(Format), .. BitConverter.GetBytes(steps)]);
            foreach (var part in state)
            {
                Write(MemoryMarshal.AsBytes(part.AsSpan()));
            }

            file.Write(hash.GetCurrentHash());
            file.Flush(flushToDisk: true);
        }

        File.Move(path + ".part", path, overwrite: true);
    }

    private byte[] Header(int format) => System.Text.Encoding.UTF8.GetBytes($"mining checkpoint {format} {fingerprint}\n");
}
