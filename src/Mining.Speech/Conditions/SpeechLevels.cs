namespace Mining.Speech.Conditions;

/// <summary>The mean power of a stretch's speech, and that of what lies under it.</summary>
internal readonly record struct SpeechLevels(float Speech, float Background)
{
    // A segment is cut at pauses, so most of its pauses lie just outside it.
    private const int Reach = 33;
    private const int FewestPauseFrames = 5;
    private const float MostSpeechInPause = 0.3f;

    // Digital silence would give any figure at all.
    private const double HighestSnr = 60;

    public double Snr => Math.Round(Math.Min(BandPowers.Decibels(Speech / Background), HighestSnr), 1);

    public static SpeechLevels Of(BandPowers spectra, ConditionPosteriors posteriors, int start, int end, bool overMusic)
    {
        float[] own = [.. Enumerable.Range(start, end - start).Select(spectra.Power).Order()];
        var (from, to) = (Math.Max(0, start - Reach), Math.Min(posteriors.Frames, end + Reach));
        float[] pauses =
        [
            .. Enumerable.Range(from, to - from).Where(frame => posteriors[ConditionOutput.Speech, frame] < MostSpeechInPause)
                .Select(spectra.Power).Order(),
        ];

        // Music swells and fades. Noise is steady, and the louder of its pauses hold breaths and echoes.
        var background = pauses.Length < FewestPauseFrames ? own[own.Length / 20] : pauses[pauses.Length / (overMusic ? 2 : 4)];
        return new SpeechLevels(Math.Max(own.Average() - background, background / 10), background);
    }
}
