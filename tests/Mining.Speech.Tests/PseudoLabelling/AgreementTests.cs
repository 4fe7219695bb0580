using Mining.Speech.Audio;
using Mining.Speech.PseudoLabelling;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Tests.PseudoLabelling;

public sealed class AgreementTests
{
    private const string First = "ministr dnes otevřel novou dálnici";
    private const string Second = "řidiči budou platit vyšší mýto";
    private const string Texts = $"{First}. {Second}. Vyšší síto. To je on a já.";

    [Theory]
    [InlineData($"_ {First} _", $"_ {First} _", First)]
    [InlineData($"_ {First} _ {Second} _", $"_ {First} _ řidiči budou platit vyšší síto _", $"{First} řidiči budou platit")]
    [InlineData($"_ {First} _ _ _ {Second} _", $"_ {First} _ _ _ {Second} _", $"{First} {Second}")]
    [InlineData($"_ {First} _ _ _ _ _ {Second} _", $"_ {First} _ _ _ _ _ {Second} _", $"{First}|{Second}")]
    [InlineData("_ to je on a já _", "_ to je on a já _", "")]
    [InlineData($"_ {First} _ _ _ _ _ _ _ _", $"_ _ _ _ _ _ _ _ {First} _", "")]
    public void A_segment_is_a_run_that_both_hear_in_one_place_with_enough_letters_and_no_gap_over_two_seconds(
        string one, string other, string labels) => Assert.Equal(labels, Agreed(one, other));

    [Fact]
    public void What_both_make_of_words_that_the_vocabulary_lacks_is_not_a_label()
    {
        const string Said = "_ minisukně otevírá nové dálkaři řidičům _";

        Assert.Equal("", Agreed(Said, Said));
    }

    [Fact]
    public void A_trial_counts_errors_only_where_a_label_is_known()
    {
        KnownLabel known = new(100, 400, [new("a", 150), new("b", 250), new("c", 350)]);
        Segment agreed = new()
        {
            StartSample = 0,
            EndSample = 300,
            Text = "x a y",
            OriginalText = "",
            Words = [Word("x", 0), Word("a", 100), Word("y", 200)],
        };

        Assert.All(AgreementTrial.Of([known], _ => [agreed]).Levels, count => Assert.Equal(new AgreementCount(2, 1), count));
    }

    [Theory]
    [InlineData(1000, 5, 1, true)]
    [InlineData(1000, 7, 0, true)]
    [InlineData(1000, 13, -1, true)]
    [InlineData(1000, 0.5, 3, true)]
    [InlineData(100, 5, 0, true)]
    [InlineData(10, 5, 0, false)]
    public void The_rule_is_fitted_to_the_bound_only_on_a_large_trial(int words, double bound, int strictness, bool isEstimated)
    {
        int[] percents = [15, 10, 6, 4, 3, 2];
        var calibration = new AgreementTrial([.. percents.Select(percent => new AgreementCount(words, words * percent / 100))])
            .Calibrate(bound);

        Assert.Equal((strictness, isEstimated), (calibration.Level, calibration.Estimate is not null));
        Assert.Equal(words < 1000 || bound < 1, calibration.Note.Length > 0);
    }

    [Theory]
    [InlineData(2, -1)]
    [InlineData(12, 1)]
    public void A_small_trial_is_fitted_by_the_confidences_as_far_as_its_errors_bear_them_out(int counted, int strictness)
    {
        double[] implied = [0.06, 0.035, 0.025, 0.015, 0.01, 0.005];
        var trial = new AgreementTrial(
            [.. implied.Select(share => new AgreementCount(100, counted) { ImpliedErrors = 100 * share })]);

        var calibration = trial.Calibrate(5);

        Assert.Equal(strictness, calibration.Level);
        Assert.InRange(calibration.Estimate!.High, 2, 5);
    }

    private static LabelWord Word(string text, long start) => new(text, start, start + 100, 1, []);

    private static string Agreed(string one, string other)
    {
        var (frameScores, lexicon) = (new FrameScores(Ideal.Scores(one), Ideal.Scores(other)), Ideal.Lexicon(Texts));
        var energies = new Matrix(frameScores.Primary.Rows * Features.HopsPerFrame, Filterbank.Bands);
        for (var hop = 0; hop < energies.Rows; hop++)
        {
            var frame = hop / Features.HopsPerFrame;
            var isPause =
                frameScores.Primary[frame][PhoneSet.Blank] == 0
                    && frameScores.Primary[Math.Max(0, frame - 1)][PhoneSet.Blank] == 0;
            energies[hop].Fill(isPause ? -10 : 0);
        }

        var shared = new HypothesisIntersection(frameScores, lexicon, PhoneSet.Broad).In([Range.All], default);
        return string.Join(
            '|', new AgreedWords(shared, frameScores, lexicon, new Loudness(energies), 0).Segments(0, null, null)
                .Select(segment => segment.Text));
    }
}
