using Mining.Speech.ErrorEstimation;

namespace Mining.Speech.Tests.ErrorEstimation;

public sealed class CalibrationTests
{
    // Each step of strictness halves the leaks and costs a twentieth of the words. Like a stored trial, it begins at -2.
    private static readonly InjectionTrial Halving = new(
        1000, 1100, 1000, [.. Enumerable.Range(0, 8).Select(i => new TrialLevel(20_000 - (1000 * i), 512 >> i, 0, 0))]);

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
        Assert.Equal(level > Strictness.Default, calibration.Note.Contains("stricter", StringComparison.Ordinal));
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
    public void Too_little_speech_gives_the_default_strictness_and_no_estimate()
    {
        var calibration = Calibration.Of(Halving with { Found = 10 }, 1);

        Assert.Equal((Strictness.Default, null), (calibration.Level, calibration.Estimate));
        Assert.Contains("default strictness", calibration.Note, StringComparison.Ordinal);
    }

    [Fact]
    public void A_stored_trial_that_lacks_the_loosest_strictnesses_is_summed_with_a_new_one_level_by_level()
    {
        var today = new InjectionTrial(0, 0, 0, [.. Strictness.Levels.Select(level => new TrialLevel(level, 0, 0, 0))]);

        Assert.Equal(
            (-2, 19_998),
            InjectionTrial.Sum([Halving, today]).ByStrictness().Select(each => (each.Level, each.Counts.Words)).First());
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(3, true)]
    [InlineData(60, false)]
    public void Small_changes_count_as_edits_where_they_recur_and_not_where_they_scatter(int kinds, bool areHabits)
    {
        var changes = Enumerable.Range(0, kinds).ToDictionary(kind => $"{kind}>", _ => 120 / kinds);
        var edited = Halving with { SmallEdits = new(20_000, changes, 50, [.. Strictness.Levels.Select(_ => 150)]) };

        var (plain, calibration) = (Calibration.Of(Halving, 1), Calibration.Of(edited, 1));

        Assert.Equal(areHabits, calibration.Estimate!.Likely > plain.Estimate!.Likely + 1);
        Assert.Equal(
            areHabits, calibration.Note.Contains("cannot be met: the texts have many small edits", StringComparison.Ordinal));
    }

    [Fact]
    public void Guessed_spellings_count_in_the_estimate_and_are_named_as_the_cause()
    {
        var bare =
            Halving with { Levels = [.. Halving.Levels.Select(level => level with { Misspellings = 0.05 * level.Words })] };

        var calibration = Calibration.Of(bare, 1);

        Assert.InRange(calibration.Estimate!.Likely, 5, 6);
        Assert.Contains("cannot be met: the texts lack their diacritics", calibration.Note, StringComparison.Ordinal);
    }

    [Fact]
    public void Calibrated_confidences_imply_as_many_errors_as_are_estimated()
    {
        var trial = Halving with { Levels = [.. Halving.Levels.Select(level => level with { ImpliedErrors = 1000 })] };

        Assert.Equal(512 + 1, 1000 * Calibration.ConfidenceExponent(trial, -2), 2.0);
        Assert.Equal(1, Calibration.ConfidenceExponent(trial with { Found = 10 }, -2));
    }

    [Fact]
    public void A_model_that_never_errs_finds_the_planted_errors_and_lets_none_through()
    {
        var sentences = Ideal.Sentences(40, seed: 2);

        var trial = Ideal.Mine(Ideal.Paused(sentences), string.Join(". ", sentences)).Try();

        Assert.InRange(trial.Injected, 20, 45);
        Assert.True(trial.Found >= 0.8 * trial.Injected);
        var shipped = trial.ByStrictness().Single(each => each.Level == Strictness.Default).Counts;
        Assert.Equal((0, 0, 320), (trial.Differences, shipped.Leaks, shipped.Words));
    }

    [Fact]
    public void Repeats_of_a_trial_plant_more_errors_and_count_the_true_text_once()
    {
        var sentences = Ideal.Sentences(20, seed: 2);
        var mined = Ideal.Mine(Ideal.Paused(sentences), string.Join(". ", sentences));

        var (once, thrice) = (mined.Try(), mined.Try(times: 3));

        Assert.InRange(thrice.Injected, 2 * once.Injected, 4 * once.Injected);
        Assert.Equal(once.Levels.Select(level => level.Words), thrice.Levels.Select(level => level.Words));
    }

    [Fact]
    public void A_small_corpus_is_not_cut_down_for_a_wide_interval_and_the_note_says_that_it_is_unsure()
    {
        var small = new InjectionTrial(
            50, 60, 50, [.. Strictness.Levels.Select((_, i) => new TrialLevel(1000 - (50 * i), 5, 0, 0))]);

        var calibration = Calibration.Of(small, 1);

        Assert.Equal(Strictness.Levels[0], calibration.Level);
        Assert.Contains("too little speech to be sure", calibration.Note, StringComparison.Ordinal);
    }

    [Fact]
    public void A_trial_counts_the_places_where_the_true_page_differs()
    {
        var sentences = Ideal.Sentences(20, seed: 3);
        var written = sentences.Select((sentence, i) => i % 4 == 1 ? sentence.Insert(sentence.IndexOf(' ', 20), " univerzita")
            : sentence);

        Assert.Equal(5, Ideal.Mine(Ideal.Paused(sentences), string.Join(". ", written)).Try().Differences);
    }
}
