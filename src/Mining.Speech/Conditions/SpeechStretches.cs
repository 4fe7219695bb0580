namespace Mining.Speech.Conditions;

/// <summary>Where speech may be. What lies outside is never decoded, so every doubt goes to speech.</summary>
internal static class SpeechStretches
{
    private const int SmoothFrames = 2;
    private const float LeastProbability = 0.15f;
    private const int PadFrames = 15;
    private const int ShortestGap = 20;

    public static List<Range> In(Cues cues)
    {
        var stretches = new List<Range>();
        for (var frame = 0; frame < cues.Frames; frame++)
        {
            if (cues.Mean(Cue.Speech, frame - SmoothFrames, frame + SmoothFrames + 1) < LeastProbability)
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
