using System.Runtime.InteropServices;

namespace Mining.Training.Learning;

/// <summary>The weights and the optimiser's state after some step, for the one training that the fingerprint names.</summary>
internal sealed class Checkpoint(string path, string fingerprint, IReadOnlyList<float[]> state)
{
    private const int Format = 1;

    /// <summary>
    /// Restores the state and gives the number of steps done: 0 where there is no whole checkpoint of this training.
    /// </summary>
    public int Restore()
    {
        var header = Header();
        if (!File.Exists(path)
            || new FileInfo(path).Length != header.Length + sizeof(int) + state.Sum(part => part.LongLength * sizeof(float)))
        {
            return 0;
        }

        using var reader = new BinaryReader(File.OpenRead(path));
        if (!reader.ReadBytes(header.Length).SequenceEqual(header))
        {
            return 0;
        }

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
            file.Write([.. Header(), .. BitConverter.GetBytes(steps)]);
            foreach (var part in state)
            {
                file.Write(MemoryMarshal.AsBytes(part.AsSpan()));
            }

            file.Flush(flushToDisk: true);
        }

        File.Move(path + ".part", path, overwrite: true);
    }

    private byte[] Header() => System.Text.Encoding.UTF8.GetBytes($"mining checkpoint {Format} {fingerprint}\n");
}
