using System.Numerics.Tensors;
using Mining.Speech.Models;

namespace Mining.Speech.Speakers;

/// <summary>The voice in any stretch of a recording: the mean of a voice model's outputs over its frames.</summary>
internal sealed class Voices(FrameModel model, Matrix features)
{
    // Below this likeness two neighbouring phrases are taken for two speakers.
    private const float SameSpeaker = 0.32f;

    public float[] Of(Range frames)
    {
        var outputs = model.Run(features, frames.Start.Value, frames.End.Value);
        var voice = new float[outputs.Columns];
        for (var frame = 0; frame < outputs.Rows; frame++)
        {
            TensorPrimitives.Add(voice, outputs[frame], voice);
        }

        TensorPrimitives.Divide(voice, TensorPrimitives.Norm(voice) + 1e-9f, voice);
        return voice;
    }

    public bool Differ(Range first, Range second) => TensorPrimitives.Dot<float>(Of(first), Of(second)) < SameSpeaker;
}
