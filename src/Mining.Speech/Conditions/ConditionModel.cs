using Mining.Speech.Audio;
using Mining.Speech.Models;

namespace Mining.Speech.Conditions;

/// <summary>The network behind VAD and the tags of music and overlap. Safe to share between threads.</summary>
internal sealed class ConditionModel(ModelFile file, Device device) : IDisposable
{
    private const int FramesAtOnce = 2000;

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
        var (cues, features) = (new Matrix(powers.Rows, model.Card.Shape.Outputs), new Matrix(0, Features.Width));
        for (var start = 0; start < powers.Rows; start += FramesAtOnce)
        {
            stop.ThrowIfCancellationRequested();
            var end = Math.Min(powers.Rows, start + FramesAtOnce);
            var (from, to) = (Math.Max(0, start - model.Context), Math.Min(powers.Rows, end + model.Context));
            features = features.Rows == to - from ? features : new Matrix(to - from, Features.Width);
            ConditionFeatures.Write(powers, waveform, from, features);
            TensorPrimitives.Sigmoid(model.Run(features, start - from, end - from).Values, cues.Slice(start, end));
        }

        return new ChunkConditions(new ConditionPosteriors(cues), new BandPowers(powers), waveform.Peaks);
    }

    public void Dispose() => model.Dispose();
}
