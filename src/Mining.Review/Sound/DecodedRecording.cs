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
    private SampleSpool? spool;

    public float[] Read(long start, long end)
    {
        lock (turn)
        {
            try
            {
                blocks ??= AudioFile.Read(path()).GetEnumerator();
                spool ??= new SampleSpool();
                while (spool.Length < end && blocks.MoveNext())
                {
                    spool.Add(Wav.ToPcm(blocks.Current));
                }

                return Wav.FromPcm(spool.Read(start, end));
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
            spool?.Dispose();
            (blocks, spool) = (null, null);
        }
    }
}
