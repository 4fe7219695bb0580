using System.Buffers;

namespace Mining.Training.Augmentation;

/// <summary>Room for samples that is used again, since a new array of that size brings on a full garbage collection.</summary>
internal readonly struct PooledSamples(int length) : IDisposable
{
    private readonly float[] values = ArrayPool<float>.Shared.Rent(length);

    /// <summary>It holds whatever was there before.</summary>
    public Span<float> Span => values.AsSpan(0, length);

    public static PooledSamples Of(TrainingClip clip)
    {
        var (pcm, samples) = (clip.Samples(), new PooledSamples(clip.Length));
        Speech.Audio.Wav.FromPcm(pcm, samples.Span);
        return samples;
    }

    public void Dispose() => ArrayPool<float>.Shared.Return(values);
}
