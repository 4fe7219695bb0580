namespace Mining.Speech.Audio;

/// <summary>The numbers with which another program can make <see cref="Features"/>. docs/review-and-export.md gives the steps.</summary>
public sealed record FeatureSettings
{
    /// <summary>Of the steps.</summary>
    public int Version { get; } = 1;

    public int SampleRate { get; } = AudioFile.Rate;

    public int WindowSamples { get; } = Filterbank.Window;

    public int HopSamples { get; } = Filterbank.Hop;

    public int FftSize { get; } = Filterbank.Size;

    public int MelBands { get; } = Filterbank.Bands;

    public double LowHertz { get; } = Filterbank.Lowest;

    public double HighHertz { get; } = Filterbank.Highest;

    public float EnergyFloor { get; } = Filterbank.Floor;

    public int MeanReachHops { get; } = Features.Reach;

    public float Scale { get; } = Features.Scale;

    public int HopsPerFrame { get; } = Features.HopsPerFrame;
}
