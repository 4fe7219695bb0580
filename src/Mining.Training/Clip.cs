using Mining.Speech.Audio;

namespace Mining.Training;

/// <summary>A piece of speech to learn from: 16 kHz samples and the phones that were said.</summary>
public sealed record Clip(short[] Samples, string[] Phones, string Language, string Speaker = "")
{
    public double Seconds => (double)Samples.Length / AudioFile.Rate;
}
