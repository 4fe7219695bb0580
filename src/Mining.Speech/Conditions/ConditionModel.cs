using Mining.Speech.Models;

namespace Mining.Speech.Conditions;

/// <summary>The network behind VAD and the tags of music and overlap. Safe to share between threads.</summary>
internal sealed class ConditionModel(ModelFile file, Device device) : IDisposable
{
    private const int FramesAtOnce = 10_000;

    private readonly FrameModel model = new(file, device);

    public ConditionModel(Device device)
        : this(ModelFile.Conditions, device)
    {
    }

    /// <param name="waveform">What watched its samples on their way to the filterbank.</param>
    /// <param name="stop">Heeded while the model runs.</param>
    public ChunkConditions Analyse(Matrix energies, WaveformAnalysis waveform, CancellationToken stop = default)
    {
        var powers = ConditionFeatures.Powers(energies);
        var features = ConditionFeatures.OfPowers(powers, waveform);
        var cues = new Matrix(features.Rows, model.Card.Shape.Outputs);
        for (var start = 0; start < features.Rows; start += FramesAtOnce)
        {
            stop.ThrowIfCancellationRequested();
            var end = Math.Min(features.Rows, start + FramesAtOnce);
            TensorPrimitives.Sigmoid(model.Run(features, start, end).Values, cues.Slice(start, end));
        }

        return new ChunkConditions(new ConditionPosteriors(cues), new BandPowers(powers), waveform.Peaks);
    }

    public void Dispose() => model.Dispose();
}
