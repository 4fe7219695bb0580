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

    /// <summary>The indexes of the words of a run at which another speaker begins.</summary>
    public IEnumerable<int> Changes(IReadOnlyList<Range> words, IReadOnlyList<bool> pauseBefore)
    {
        int[] pauses = [0, .. Enumerable.Range(1, words.Count - 1).Where(at => pauseBefore[at]), words.Count];
        float[] Between(int start, int end) => Of(words[start].Start..words[end - 1].End);
        for (int i = 1, start = 0; i < pauses.Length - 1; i++)
        {
            // A few phrases tell a voice better than one, and more would only cost time.
            var before = Between(Math.Max(start, pauses[Math.Max(0, i - 3)]), pauses[i]);
            if (TensorPrimitives.Dot<float>(before, Between(pauses[i], pauses[i + 1])) < SameSpeaker)
            {
                yield return start = pauses[i];
            }
        }
    }
}
