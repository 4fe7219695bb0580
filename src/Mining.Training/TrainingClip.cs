using Mining.Speech.Audio;

namespace Mining.Training;

/// <summary>A piece of speech to learn from: 16 kHz samples and the phones that were said.</summary>
public sealed record TrainingClip
{
    private readonly Func<short[]> read;

    /// <summary>With a spool, the samples wait there, and the clip lasts only as long as the spool does.</summary>
    public TrainingClip(short[] samples, string[] phones, string language, string speaker = "", SampleSpool? spool = null)
    {
        (Phones, Language, Speaker, Length) = (phones, language, speaker, samples.Length);
        read = spool is null ? Held(samples) : Spooled(spool, spool.Add(samples), samples.Length);
    }

    public string[] Phones { get; init; }

    public string Language { get; init; }

    public string Speaker { get; init; }

    /// <summary>How many samples it has.</summary>
    public int Length { get; }

    public double Seconds => (double)Length / AudioFile.Rate;

    public short[] Samples() => read();

    // Two closures in one method would share the samples, and keep them in memory.
    private static Func<short[]> Held(short[] samples) => () => samples;

    private static Func<short[]> Spooled(SampleSpool spool, long start, int length) => () => spool.Read(start, start + length);
}
