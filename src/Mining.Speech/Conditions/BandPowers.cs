using Mining.Speech.Audio;

namespace Mining.Speech.Conditions;

/// <summary>The power of each mel band in each frame of a recording.</summary>
internal sealed class BandPowers(Matrix powers)
{
    // Wideband speech, even dull, keeps its top within 40 dB of its middle. A line leaves it 50 dB under or more.
    private const float MostOfTopOnLine = -45;

    /// <summary>About 400 to 3400 Hz.</summary>
    private static readonly Range Middle = 6..28;

    /// <summary>From about 5 kHz up, clear of a line's slope.</summary>
    private static readonly Range Top = 34..;

    public ReadOnlySpan<float> this[int frame] => powers[frame];

    public static float Decibels(float ratio) => 10 * MathF.Log10(ratio);

    public float Power(int frame) => TensorPrimitives.Sum<float>(powers[frame]);

    /// <summary>Whether the frames hold nothing above the telephone band.</summary>
    public bool AreNarrow(int start, int end)
    {
        var sum = new float[Filterbank.Bands];
        for (var frame = start; frame < end; frame++)
        {
            TensorPrimitives.Add(sum, powers[frame], sum);
        }

        return Decibels(TensorPrimitives.Sum<float>(sum.AsSpan(Top)) / TensorPrimitives.Sum<float>(sum.AsSpan(Middle)))
            < MostOfTopOnLine;
    }
}
