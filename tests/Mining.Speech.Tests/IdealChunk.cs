using Mining.Speech.Adaptation;
using Mining.Speech.Alignment;
using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.ErrorEstimation;
using Mining.Speech.Segmentation;
using Mining.Speech.Verification;

namespace Mining.Speech.Tests;

/// <summary>The stages of mining after the acoustic front end, on given scores.</summary>
internal sealed class IdealChunk
{
    private readonly Matrix scores;
    private readonly Loudness loudness;
    private readonly Hypothesis hypothesis;
    private readonly InjectionTrialRunner trials;

    public IdealChunk(Matrix scores, Loudness loudness, string page, Lexicon lexicon)
    {
        (this.scores, this.loudness) = (scores, loudness);
        var text = ReferenceText.Of([Article.Of(page)], lexicon);
        hypothesis = text.Decode(scores, GarbageCost.For(scores, text.Decoy), default);
        var adapted = SpeakerAdaptation.Adapt(scores, _ => scores, hypothesis, loudness, null);
        var verifier = WordVerifier.For(hypothesis, adapted, loudness, lexicon);
        Aligned = new(verifier.Verify(hypothesis.Words, default), Articles.Tokens, hypothesis.Text.Graph, loudness);
        trials = new(hypothesis, scores, loudness, verifier, new Vocabulary(lexicon), default);
    }

    public AlignmentsByStrictness Aligned { get; }

    public ArticleTokens Articles => hypothesis.Text.Articles;

    public List<Segment> Segments() => new SegmentBuilder(scores, Articles, null, null, 0).Of(Aligned[Strictness.Default]);

    public List<string> Accepted() =>
        [.. Segments().Where(segment => segment.Verdict == Verdict.Accepted).Select(segment => segment.Text)];

    public RecordingDiagnostics Diagnostics() =>
        RecordingDiagnostics.Of(scores, Aligned[Strictness.Lenient], Aligned[Strictness.Default]);

    public List<TrainingSpan> TrainingSpans(long origin) =>
        new TrainingSpanSelector(Aligned[Strictness.Lenient], hypothesis.Text.Graph, loudness).From(origin);

    public InjectionTrial Try(int times = 1) => trials.Run(Aligned, times);
}
