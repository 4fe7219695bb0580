using Mining.Speech.Adaptation;
using Mining.Speech.Decoding;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Tests.Adaptation;

public sealed class SpeakerAdaptationTests
{
    private static readonly int K = PhoneSet.Broad.LabelsOf(["k"])[0];

    [Theory]
    [InlineData(30, true)]
    [InlineData(3, false)]
    public void A_phone_that_is_always_misheard_is_put_right_where_there_is_speech_enough(int count, bool isMended)
    {
        var sentences = Ideal.Sentences(count, seed: 4);
        var (truth, heard) = (Ideal.Scores(Ideal.Paused(sentences)), Ideal.Scores(Ideal.Paused(sentences)));
        var (frames, other) =
            (Enumerable.Range(0, truth.Rows).Where(frame => truth[frame][K] == 0).ToList(), PhoneSet.Broad.LabelsOf(["f"])[0]);
        frames.ForEach(frame => (heard[frame][K], heard[frame][other]) = (-2, 0));

        var first = Ideal.Mine(Ideal.Paused(sentences), string.Join(". ", sentences), heard).Aligned[Strictness.Lenient];

        var scores = SpeakerAdaptation.To(first, heard.Rows, null)?.Of(heard) ?? heard;

        Assert.NotEmpty(frames);
        Assert.All(frames, frame => Assert.Equal([isMended ? K : other], GreedyCtcDecoder.Labels(scores, frame, frame + 1)));
    }
}
