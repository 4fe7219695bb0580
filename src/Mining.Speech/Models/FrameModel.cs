using System.Buffers;
using Microsoft.ML.OnnxRuntime;

namespace Mining.Speech.Models;

/// <summary>A network that gives one row of outputs for each frame of features. Safe to share between threads.</summary>
public sealed class FrameModel : IDisposable
{
    public const string Input = "features";
    public const string Output = "outputs";

    // A processor gains nothing from more than its cache holds. A GPU takes all of a chunk at once.
    private const int BatchFramesOnCpu = 1050;
    private const int BatchFramesOnCuda = 1 << 15;

    private readonly InferenceSession session;
    private readonly int batchFrames;

    public FrameModel(ModelFile file, Device device)
    {
        var usesCuda = OnnxSessions.UsesCuda(device);
        session = OnnxSessions.Open(usesCuda ? file : file.Quantised, device);
        Card = ModelCard.Parse(file.Name, session.ModelMetadata.CustomMetadataMap.GetValueOrDefault(ModelCard.MetadataKey));
        Context = 1 + Card.Shape.Dilations.Sum();
        batchFrames = Math.Max(usesCuda ? BatchFramesOnCuda : BatchFramesOnCpu, 4 * Context);
    }

    public ModelCard Card { get; }

    /// <summary>How many frames to each side an output depends on.</summary>
    internal int Context { get; }

    public Matrix Run(Matrix features, int start, int end) => Run(new FeatureView(features), [start..end])[0];

    /// <summary>
    /// The outputs for each range of frames. A batch lays windows end to end, each with all that the network can see around it,
    /// so the result equals that of one pass.
    /// </summary>
    internal Matrix[] Run(FeatureView features, IReadOnlyList<Range> ranges)
    {
        var (outputs, batch, room) = (new Matrix[ranges.Count], new List<Window>(), 0);
        foreach (var (index, (start, length)) in ranges.Select(range => range.GetOffsetAndLength(features.Rows)).Index())
        {
            outputs[index] = new Matrix(length, Card.Shape.Outputs);
            for (var at = start; at < start + length; at = batch[^1].End)
            {
                // The network must see nothing beyond the features' two ends, so those are a batch's ends too.
                if (room <= 3 * Context || at < Context || batch[^1].End + Context > features.Rows)
                {
                    Run(features, batch);
                    (batch, room) = ([], batchFrames);
                }

                var end = Math.Min(start + length, at + room - (2 * Context));
                var seen = Math.Max(0, at - Context)..Math.Min(features.Rows, end + Context);
                batch.Add(new Window(at, end, seen, outputs[index].Values.AsMemory((at - start) * Card.Shape.Outputs)));
                room -= batch[^1].Frames;
            }
        }

        Run(features, batch);
        return outputs;
    }

    public void Dispose() => session.Dispose();

    private void Run(FeatureView features, List<Window> batch)
    {
        if (batch.Count == 0)
        {
            return;
        }

        var (frames, columns) = (0, Card.Shape.Outputs);
        using var laid = MemoryPool<float>.Shared.Rent(batch.Sum(window => window.Frames) * features.Columns);
        foreach (var window in batch)
        {
            features.CopyTo(window.Seen, laid.Memory.Span[(frames * features.Columns)..]);
            frames += window.Frames;
        }

        using var options = new RunOptions();
        using var input = OrtValue.CreateTensorValueFromMemory(
            OrtMemoryInfo.DefaultInstance, laid.Memory[..(frames * features.Columns)], [frames, features.Columns]);
        using var result = session.Run(options, [Input], [input], [Output]);
        Liveness.Beat();
        var rest = result[0].GetTensorDataAsSpan<float>();
        foreach (var window in batch)
        {
            rest.Slice((window.Start - window.Seen.Start.Value) * columns, (window.End - window.Start) * columns)
                .CopyTo(window.Outputs.Span);
            rest = rest[(window.Frames * columns)..];
        }
    }

    /// <summary>Some frames, the wider range that their outputs depend on, and where those go.</summary>
    private sealed record Window(int Start, int End, Range Seen, Memory<float> Outputs)
    {
        public int Frames => Seen.End.Value - Seen.Start.Value;
    }
}
