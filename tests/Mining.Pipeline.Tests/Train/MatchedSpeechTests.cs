using Mining.Pipeline.Train;
using Mining.Speech.Segmentation;

namespace Mining.Pipeline.Tests.Train;

public sealed class MatchedSpeechTests
{
    private static readonly Segment[] Mined =
    [
        Segment(0, "accepted", Verdict.Accepted) with { Speaker = 1 },
        Segment(10, "doubted", Verdict.ToCheck) with { Speaker = 2 },
        Segment(20, "rejected", Verdict.Rejected),
    ];

    private static readonly TrainingSpan[] Spans = [new(0, 12, "first"), new(12, 30, "second")];

    [Fact]
    public void Spans_are_trained_on_whatever_the_verdicts_and_take_their_segments_speakers() => Assert.Equal(
        [("first", 1), ("second", 2)], MatchedSpeech.In(Mined, Spans).Select(each => (each.Text, each.Speaker!.Value)));

    [Theory]
    [InlineData(Verdict.Accepted, "person", "first")]
    [InlineData(Verdict.Rejected, "first")]
    public void A_persons_verdict_outranks_the_span_that_it_touches(Verdict verdict, params string[] texts) => Assert.Equal(
        texts,
        MatchedSpeech.In([.. Mined[..2], Segment(20, "person", verdict) with { Checked = true }], Spans)
            .Select(each => each.Text));

    [Fact]
    public void A_recording_that_an_earlier_release_mined_gives_what_was_not_rejected() =>
        Assert.Equal(["accepted", "doubted"], MatchedSpeech.In(Mined, null).Select(each => each.Text));

    private static Segment Segment(int start, string text, Verdict verdict) => new()
    {
        Recording = "show",
        Page = "page",
        StartSample = start,
        EndSample = start + 10,
        Text = text,
        OriginalText = text,
        Verdict = verdict,
    };
}
