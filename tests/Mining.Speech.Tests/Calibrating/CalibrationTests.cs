using Mining.Speech.Calibrating;

namespace Mining.Speech.Tests.Calibrating;

public sealed class CalibrationTests
{
    // Each step of strictness halves the leaks and costs a twentieth of the words.
    private static readonly Trial Halving = new(
        1000, 1100, 1000, [.. Strictness.Levels.Select((_, i) => new TrialLevel(20_000 - (1000 * i), 512 >> i, 0, 0))]);

    [Theory]
    [InlineData(5, -2)]
    [InlineData(1.2, 0)]
    [InlineData(0.4, 2)]
    public void The_loosest_strictness_whose_interval_holds_the_bound_is_chosen(double bound, int level)
    {
        var calibration = Calibration.Of(Halving, bound);

        Assert.Equal(level, calibration.Level);
        Assert.InRange(calibration.Estimate!.Likely, calibration.Estimate.Low + 0.01, calibration.Estimate.High - 0.01);
        Assert.True(calibration.Estimate.High <= bound);
        Assert.Equal(level > Strictness.Shipped, calibration.Note.Contains("stricter", StringComparison.Ordinal));
    }

    [Fact]
    public void A_bound_that_cannot_be_met_accepts_less_and_says_so()
    {
        var calibration = Calibration.Of(Halving, 0.01);

        Assert.Equal(Strictness.Levels[^1], calibration.Level);
        Assert.Contains("cannot be met", calibration.Note, StringComparison.Ordinal);
    }

    [Fact]
    public void A_strictness_in_use_stays_only_while_it_holds_the_bound() =>
        Assert.Equal((3, 0), (Calibration.Of(Halving, 1.2, kept: 3).Level, Calibration.Of(Halving, 1.2, kept: -2).Level));

    [Fact]
    public void Too_little_speech_gives_the_shipped_thresholds_and_no_estimate()
    {
        var calibration = Calibration.Of(Halving with { Found = 10 }, 1);

        Assert.Equal((Strictness.Shipped, null), (calibration.Level, calibration.Estimate));
        Assert.Contains("shipped thresholds", calibration.Note, StringComparison.Ordinal);
    }

    [Fact]
    public void A_model_that_never_errs_finds_the_planted_errors_and_lets_none_through()
    {
        var sentences = Ideal.Sentences(40, seed: 2);

        var trial = Ideal.Read(Ideal.Paused(sentences), string.Join(". ", sentences)).Try();

        Assert.InRange(trial.Planted, 20, 45);
        Assert.True(trial.Found >= 0.8 * trial.Planted);
        Assert.Equal((0, 0, 320), (trial.Differences, trial.Levels[2].Leaks, trial.Levels[2].Words));
    }

    [Fact]
    public void A_trial_counts_the_places_where_the_true_page_differs()
    {
        var sentences = Ideal.Sentences(20, seed: 3);
        var written = sentences.Select((sentence, i) => i % 4 == 1 ? sentence.Insert(sentence.IndexOf(' ', 20), " univerzita")
            : sentence);

        Assert.Equal(5, Ideal.Read(Ideal.Paused(sentences), string.Join(". ", written)).Try().Differences);
    }
}
