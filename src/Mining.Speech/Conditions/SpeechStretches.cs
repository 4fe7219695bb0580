using System.Numerics.Tensors;

namespace Mining.Speech.Conditions;

/// <summary>Where speech may be. What lies outside is never decoded, so every doubt goes to speech.</summary>
internal static class SpeechStretches
{
    private const int SmoothFrames = 4;
    private const float LeastProbability = 0.1f;
    private const int PadFrames = 15;
    private const int ShortestGap = 20;

    // Many tunes sound a little like a voice, so in music a faint chance counts only within a second and a half of a good one.
    private const int MusicFrames = 10;
    private const float LeastMusic = 0.6f;
    private const float GoodProbability = 0.7f;
    private const int ReachFrames = 50;

    public static List<Range> In(Cues cues)
    {
        float Around(Cue cue, int frame, int reach) => cues.Mean(cue, frame - reach, frame + reach + 1);

        float[] speech = [.. Enumerable.Range(0, cues.Frames).Select(frame => Around(Cue.Speech, frame, SmoothFrames))];

        bool IsMusicAlone(int frame) => Around(Cue.Music, frame, MusicFrames) >= LeastMusic
            && TensorPrimitives.Max<float>(
                speech.AsSpan(Math.Max(0, frame - ReachFrames)..Math.Min(cues.Frames, frame + ReachFrames))) < GoodProbability;

        var stretches = new List<Range>();
        for (var frame = 0; frame < cues.Frames; frame++)
        {
            if (speech[frame] < LeastProbability || IsMusicAlone(frame))
            {
                continue;
            }

            var (start, end) = (Math.Max(0, frame - PadFrames), Math.Min(cues.Frames, frame + PadFrames + 1));
            if (stretches.Count > 0 && start - stretches[^1].End.Value < ShortestGap)
            {
                stretches[^1] = stretches[^1].Start..end;
            }
            else
            {
                stretches.Add(start..end);
            }
        }

        return stretches;
    }
}
