using Mining.Speech.Audio;
using Mining.Speech.Models;

namespace Mining.Speech.Speakers;

/// <summary>
/// A speaker embedding model's outputs for a recording. Each block of frames is worked out once, when it is first needed.
/// </summary>
internal sealed class FrameEmbeddings(FrameModel model, Matrix energies)
{
    private const int BlockFrames = 500;

    private readonly Dictionary<int, Matrix> blocks = [];
    private readonly int frames = energies.Rows / Features.HopsPerFrame;

    // All that the loudness and the network can see, so that blocks leave no seam.
    private readonly int context = (SpeakerFeatures.Reach / Features.HopsPerFrame) + model.Context;

    public int Size => model.Card.Shape.Outputs;

    public float[] Sum(Range range)
    {
        var sum = new float[Size];
        for (var frame = range.Start.Value; frame < Math.Min(frames, range.End.Value); frame++)
        {
            TensorPrimitives.Add(sum, Block(frame / BlockFrames)[frame % BlockFrames], sum);
        }

        return sum;
    }

    private Matrix Block(int number)
    {
        if (!blocks.TryGetValue(number, out var block))
        {
            var (start, end) = (number * BlockFrames, Math.Min(frames, (number + 1) * BlockFrames));
            var (from, to) = (Math.Max(0, start - context), Math.Min(frames, end + context));
            var powers = SpeakerFeatures.Powers(energies, from * Features.HopsPerFrame, to * Features.HopsPerFrame);
            blocks[number] = block = model.Run(SpeakerFeatures.Of(powers), start - from, end - from);
        }

        return block;
    }
}
