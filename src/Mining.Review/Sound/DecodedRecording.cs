using System.Runtime.InteropServices;
using Mining.Speech.Audio;

namespace Mining.Review.Sound;

/// <summary>
/// A recording, decoded into a temporary file as far as it has been asked for. Seeking in a compressed file would miss the
/// catalogue's samples, which count from its start.
/// </summary>
internal sealed class DecodedRecording(Func<string> path) : IDisposable
{
    private readonly Lock turn = new();
    private IEnumerator<float[]>? blocks;
    private FileStream? file;

    public float[] Read(long start, long end)
    {
        lock (turn)
        {
            try
            {
                blocks ??= AudioFile.Read(path()).GetEnumerator();
                file ??= Nameless();
                file.Position = file.Length;
                while (file.Position < end * sizeof(short) && blocks.MoveNext())
                {
                    file.Write(MemoryMarshal.AsBytes<short>(Wav.ToPcm(blocks.Current)));
                }

                var pcm = new short[end - start];
                file.Position = start * sizeof(short);
                file.ReadAtLeast(MemoryMarshal.AsBytes(pcm.AsSpan()), pcm.Length * sizeof(short), throwOnEndOfStream: false);
                return Wav.FromPcm(pcm);
            }
            catch
            {
                // A decoder that has failed would give silence from then on.
                Dispose();
                throw;
            }
        }
    }

    /// <summary>Frees the file and the decoder. A later read starts again.</summary>
    public void Dispose()
    {
        lock (turn)
        {
            blocks?.Dispose();
            file?.Dispose();
            (blocks, file) = (null, null);
        }
    }

    /// <summary>A file that is deleted while open leaves nothing behind a kill.</summary>
    private static FileStream Nameless()
    {
        var file = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(file.Name);
        return file;
    }
}
