using Mining.Speech.Audio;

namespace Mining.Speech.Tests.Segmentation;

public sealed class TrainingSpanTests
{
    private const string Before = "ryba plave pod starým mostem";
    private const string After = "vlak odjel do vysokých hor";

    [Fact]
    public void Words_that_the_model_misheard_are_trained_on_though_they_are_not_accepted()
    {
        var mined = Ideal.Mine($"_ {Before} pekař doktor {After} _", $"{Before} lampa sobota {After}.");

        Assert.Equal([$"{Before} lampa sobota {After}"], mined.TrainingSpans(0).Select(span => span.Text));
        Assert.DoesNotContain(mined.Accepted(), label => label.Contains("lampa", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("pekař doktor", "")]
    [InlineData("", "zahrada koberec")]
    [InlineData("pekař doktor sobota koberec zahrada", "lev")]
    public void No_span_holds_speech_and_text_of_unlike_length(string said, string written) => Assert.Equal(
        [Before, After],
        Ideal.Mine($"_ {Before} _ {said} _ {After} _".Replace("  ", " "), $"{Before}. {written} {After}.").TrainingSpans(0)
            .Select(span => span.Text));

    [Fact]
    public void A_long_passage_is_parted_with_no_word_lost_and_counts_from_its_chunk()
    {
        const long Origin = 1_000_000;
        var sentences = Ideal.Sentences(12, seed: 1);

        var spans = Ideal.Mine(Ideal.Paused(sentences), string.Join(". ", sentences)).TrainingSpans(Origin);

        Assert.Equal(string.Join(' ', sentences), string.Join(' ', spans.Select(span => span.Text)));
        Assert.All(spans, span => Assert.InRange(span.End - span.Start, AudioFile.Rate, 11 * AudioFile.Rate));
        Assert.InRange(spans[0].Start, Origin, Origin + AudioFile.Rate);
    }
}
