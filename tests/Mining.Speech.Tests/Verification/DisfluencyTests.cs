using Mining.Text.Pronunciation;

namespace Mining.Speech.Tests.Verification;

public sealed class DisfluencyTests
{
    private const string Before = "ryba plave pod starým mostem";
    private const string After = "vlak odjel do vysokých hor";
    private const string Page = $"{Before} {After}.";

    [Theory]
    [InlineData("vlak")]
    [InlineData("vla")]
    [InlineData("starým mostem")]
    public void A_repeat_or_a_broken_off_word_hides_in_no_label(string extra) =>
        AssertCutAround(Ideal.Mine($"_ {Before} {extra} {After} _", Page));

    [Fact]
    public void A_filler_in_which_the_model_hears_nothing_hides_in_no_label()
    {
        var said = $"_ {Before} mememe {After} _";
        var (scores, start) = (Ideal.Scores(said), Ideal.Scores($"_ {Before}").Rows);
        for (var frame = start; frame < start + Ideal.Scores("mememe").Rows; frame++)
        {
            scores[frame].Fill(-9);
            scores[frame][PhoneSet.Blank] = 0;
        }

        AssertCutAround(Ideal.Mine(said, Page, scores));
    }

    [Fact]
    public void A_silent_pause_raises_no_doubt() =>
        Assert.Equal([$"{Before} {After}"], Ideal.Mine($"_ {Before} _ {After} _", Page).Accepted());

    private static void AssertCutAround(IdealChunk mined)
    {
        Assert.DoesNotContain(mined.Accepted(), label => label.Contains("pod starým mostem vlak", StringComparison.Ordinal));
        Assert.Contains(mined.Accepted(), label => label.StartsWith("ryba plave pod", StringComparison.Ordinal));
        Assert.Contains(mined.Accepted(), label => label.EndsWith("do vysokých hor", StringComparison.Ordinal));
    }
}
