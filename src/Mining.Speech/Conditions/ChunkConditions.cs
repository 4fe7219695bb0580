namespace Mining.Speech.Conditions;

/// <summary>A chunk's VAD result, and the acoustic conditions of any part of it. Every range counts frames of features.</summary>
internal sealed class ChunkConditions
{
    private const float LeastMusic = 0.55f;
    private const double LeastCleanSnr = 20;

    // Overlap is left out of exports, so it takes half a second of it, and little doubt.
    private const int OverlapFrames = 15;
    private const float LeastOverlap = 0.85f;

    private readonly BandPowers spectra;
    private readonly ClippingDetector peaks;

    internal ChunkConditions(ConditionPosteriors posteriors, BandPowers spectra, ClippingDetector peaks)
    {
        (Cues, this.spectra, this.peaks) = (posteriors, spectra, peaks);
        Speech = VoiceActivityDetector.SpeechIn(posteriors);
    }

    /// <summary>The stretches to decode, in order and apart, each with about half a second to spare at both ends.</summary>
    public IReadOnlyList<Range> Speech { get; }

    internal ConditionPosteriors Cues { get; }

    /// <param name="frames">A segment. What lies past the recording's end is ignored.</param>
    /// <param name="words">Its words, each from its first phone to its last.</param>
    public SegmentConditions Of(Range frames, IReadOnlyList<Range> words)
    {
        var (start, end) = (frames.Start.GetOffset(Cues.Frames), Math.Min(frames.End.GetOffset(Cues.Frames), Cues.Frames));
        if (end <= start)
        {
            return new SegmentConditions(Condition.Studio, 0);
        }

        var overMusic = Cues.Mean(ConditionOutput.Music, start, end) >= LeastMusic;
        var levels = SpeechLevels.Of(spectra, Cues, start, end, overMusic);
        var setting = If(spectra.AreNarrow(start, end), Condition.Telephone)
            | If(overMusic, Condition.Music)
            | If(!overMusic && levels.Snr < LeastCleanSnr, Condition.Noise);
        var flaws = If(peaks.AreClipped(start, end), Condition.Clipping)
            | If(HesitationDetector.AreIn(spectra, start, end, words, levels), Condition.Hesitation)
            | If(HasOverlap(start, end), Condition.Overlap);
        return new SegmentConditions((setting == Condition.None ? Condition.Studio : setting) | flaws, levels.Snr);
    }

    private static Condition If(bool holds, Condition tag) => holds ? tag : Condition.None;

    private bool HasOverlap(int start, int end) =>
        Enumerable.Range(start, Math.Max(0, end - start - OverlapFrames + 1))
            .Any(from => Cues.Mean(ConditionOutput.SecondVoice, from, from + OverlapFrames) >= LeastOverlap);
}
