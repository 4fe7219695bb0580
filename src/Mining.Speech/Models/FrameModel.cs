using Microsoft.ML.OnnxRuntime;

namespace Mining.Speech.Models;

/// <summary>A network that gives one row of outputs for each frame of features. Safe to share between threads.</summary>
public sealed class FrameModel : IDisposable
{
    public const string Input = "features";
    public const string Output = "outputs";
    private const int WindowFrames = 1000;

    private readonly InferenceSession session;
    private readonly int context;

    public FrameModel(ModelFile file, Device device)
    {
        session = Sessions.Open(Sessions.UsesCuda(device) ? file : EightBits.Of(file), device);
        Card = ModelCard.Parse(file.Name, session.ModelMetadata.CustomMetadataMap.GetValueOrDefault(ModelCard.MetadataKey));
        context = 1 + Card.Shape.Dilations.Sum();
    }

    public ModelCard Card { get; }

    /// <summary>
    /// The outputs for a range of frames, a window at a time. Windows overlap by all that the network can see, so the
    /// result equals that of one pass.
    /// </summary>
    public Matrix Run(Matrix features, int start, int end)
    {
        var outputs = new Matrix(end - start, Card.Shape.Outputs);
        using var options = new RunOptions();
        for (var at = start; at < end; at += WindowFrames)
        {
            var until = Math.Min(end, at + WindowFrames);
            var (from, to) = (Math.Max(0, at - context), Math.Min(features.Rows, until + context));
            using var input = OrtValue.CreateTensorValueFromMemory(
                OrtMemoryInfo.DefaultInstance,
                features.Values.AsMemory(from * features.Columns, (to - from) * features.Columns),
                [to - from, features.Columns]);
            using var result = session.Run(options, [Input], [input], [Output]);
            result[0].GetTensorDataAsSpan<float>().Slice((at - from) * outputs.Columns, (until - at) * outputs.Columns)
                .CopyTo(outputs.Slice(at - start, until - start));
        }

        return outputs;
    }

    public void Dispose() => session.Dispose();
}
