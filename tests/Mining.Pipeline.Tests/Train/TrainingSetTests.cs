using Mining.Pipeline.Train;
using Mining.Training;

namespace Mining.Pipeline.Tests.Train;

public sealed class TrainingSetTests
{
    private const int Rate = Recording.SampleRate;

    [Theory]
    [InlineData("aa0", 5, 9, false, true)]
    [InlineData("aa0", 65, 69, true, false)]
    [InlineData("aa1", 5, 9, true, false)]
    [InlineData("aa0", 58, 62, false, false)]
    public void A_fold_learns_only_from_minutes_that_the_other_hears(
        string recording, int start, int end, bool first, bool second)
    {
        var segment = new TrainingSegment(recording, start * Rate, end * Rate, "");

        Assert.Equal((first, second), (segment.TrainsFold(0), segment.TrainsFold(1)));
    }

    [Fact]
    public void A_large_corpus_is_thinned_to_twenty_hours_of_which_a_twelfth_is_held_out()
    {
        var chosen = TrainingSet.Of([.. Enumerable.Range(0, 20_000).Select(i => new Segment
        {
            Recording = $"{i % 251:x3}0", Page = "", StartSample = i * 7L * Rate, EndSample = ((i * 7L) + 6) * Rate, Text =
                "", OriginalText = "",
        })])!;

        Assert.InRange(chosen.Count * 6 / 3600.0, 19.9, 20);
        Assert.InRange(chosen.Count(segment => segment.IsHeldOut()), 900, 1100);
    }

    [Theory]
    [InlineData(5, 0, 16)]
    [InlineData(1, 20, 20)]
    public void A_persons_verdict_is_held_out_only_where_little_else_could_be(int checkedEvery, int theirs, int all)
    {
        var heldOut = TrainingSet.Of([.. Enumerable.Range(0, 240).Select(i => new Segment
        {
            Recording = "000",
            Page = "",
            StartSample = i * 10L * Rate,
            EndSample = ((i * 10L) + 6) * Rate,
            Text = i % checkedEvery == 0 ? "checked" : "mined",
            OriginalText = "",
            Checked = i % checkedEvery == 0,
        })])!.Where(segment => segment.IsHeldOut()).ToList();

        Assert.Equal((theirs, all), (heldOut.Count(segment => segment.Text == "checked"), heldOut.Count));
    }

    [Fact]
    public void Donor_speech_is_mixed_in_but_never_outweighs_the_language()
    {
        TrainingClip[] Clips(int count, string language) =>
            [.. Enumerable.Repeat(new TrainingClip(new short[Rate], [], language), count)];

        Assert.Equal(["cs", "cs", "en", "en"], DonorMix.Of(Clips(2, "cs"), Clips(9, "en")).Select(clip => clip.Language));
    }
}
