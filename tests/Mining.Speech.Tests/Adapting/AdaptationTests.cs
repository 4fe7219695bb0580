using Mining.Speech.Adapting;
using Mining.Speech.Calibrating;
using Mining.Speech.Decoding;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Tests.Adapting;

public sealed class AdaptationTests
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

        var first = Ideal.Read(Ideal.Paused(sentences), string.Join(". ", sentences), heard).Passages(Strictness.Plain);

        var scores = Adaptation.To(first, heard.Rows, null)?.Of(heard) ?? heard;

        Assert.NotEmpty(frames);
        Assert.All(frames, frame => Assert.Equal([isMended ? K : other], BestPhones.Labels(scores, frame, frame + 1)));
    }
}
