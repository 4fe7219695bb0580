using FftFlat;

namespace Mining.Training.Augmentation;

/// <summary>Takes the voice out of speech: noise under each moment's smoothed spectrum, with little bass.</summary>
internal static class WhisperEffect
{
    // So short a window cannot part a voice's harmonics.
    private const int Window = 128;

    private static readonly double[] Sine = [.. Enumerable.Range(0, Window).Select(i => Math.Sin(Math.PI * (i + 0.5) / Window))];

    public static float[] Of(float[] speech, Random random)
    {
        var (whisper, fourier, frame) = (new float[speech.Length], new RealFourierTransform(Window), new double[Window + 2]);
        for (var at = 0; at + Window <= speech.Length; at += Window / 2)
        {
            var samples = frame.AsSpan(0, Window);
            TensorPrimitives.ConvertChecked<float, double>(speech.AsSpan(at, Window), samples);
            TensorPrimitives.Multiply<double>(samples, Sine, samples);
            var spectrum = fourier.Forward(frame);
            foreach (ref var bin in spectrum)
            {
                bin *= new System.Numerics.Complex(random.Between(-1, 1), random.Between(-1, 1));
            }

            fourier.Inverse(spectrum);
            for (var i = 0; i < Window; i++)
            {
                whisper[at + i] += (float)(frame[i] * Sine[i]);
            }
        }

        Effects.Filter(whisper, random.Between(400, 1200), highPass: true, sections: 1);
        return whisper;
    }
}
