using Mining.Text.Phonetics;

namespace Mining.Text.Tests;

public sealed class LanguageTests
{
    [Theory]
    [InlineData("cs", "cs", "cs")]
    [InlineData("EU", "eu", "eu")]
    [InlineData("pt_BR", "pt-br", "pt-br")]
    [InlineData("fr", "fr", "fr-fr")]
    [InlineData("en", "en", "en-us en-gb")]
    [InlineData("en-GB", "en-gb", "en-gb")]
    public void Any_code_that_espeak_knows_names_a_language(string typed, string code, string voices)
    {
        Assert.Equal(code, Language.Of(typed).Code);
        Assert.Equal(voices.Split(' '), Language.Of(typed).Voices);
    }

    [Theory]
    [InlineData("cz")]
    [InlineData("Czech")]
    [InlineData("ces")]
    [InlineData("cs-CZ")]
    public void An_unknown_code_is_refused_with_the_one_that_was_meant(string typed) =>
        Assert.Contains("Near codes: cs (Czech)", Assert.Throws<InputException>(() => Language.Of(typed)).Message);

    [Theory]
    [InlineData("ha", "rules letters")]
    [InlineData("ln", "letters letters-spanish letters-european letters-french")]
    [InlineData("ny", "letters letters-spanish letters-european letters-french")]
    [InlineData("ibb", "letters letters-spanish letters-european letters-french")]
    [InlineData("cs", "espeak-ng letters")]
    [InlineData("ar", "letters espeak-ng")]
    [InlineData("cmn", "espeak-ng")]
    public void A_language_needs_no_voice_and_no_file_and_names_the_sources_that_the_audio_may_choose(
        string code, string sources) =>
        Assert.Equal(sources.Split(' '), Language.Of(code).PronunciationSources);

    [Theory]
    [InlineData("hau", "ha")]
    [InlineData("ger", "de")]
    public void A_long_code_of_a_language_that_has_a_short_one_is_refused(string typed, string code) =>
        Assert.Contains($"Write '{code}'", Assert.Throws<InputException>(() => Language.Of(typed)).Message);

    [Fact]
    public void A_choice_of_pronunciations_is_in_the_definition_and_can_be_taken_back()
    {
        var chosen = Language.FromDefinition(Language.Of("cs").WithPronunciation("letters").Definition);

        Assert.Equal(("cs", "letters"), (chosen.Code, chosen.Pronunciation));
        Assert.Equal("cs", chosen.WithPronunciation("espeak-ng").Definition);
        Assert.Throws<InputException>(() => chosen.WithPronunciation("rules"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("../en")]
    [InlineData("--help")]
    public void What_is_no_code_at_all_is_refused(string typed) => Assert.Throws<InputException>(() => Language.Of(typed));

    [Fact]
    public void Every_language_of_espeak_reads_a_number_in_words_or_not_at_all()
    {
        var codes = Espeak.Run(["--voices"], "").Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1)
            .Select(row => row.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1]);

        Assert.All(codes, code =>
        {
            var readings = Language.Of(code).Read("7, 1984 21. 2,5 2.5 8:05").SelectMany(token => token.Readings).ToList();
            Assert.DoesNotContain(readings, reading => reading.Any(char.IsDigit));
            Assert.Equal(code.StartsWith("en-", StringComparison.Ordinal), readings.Contains("nineteen eighty four"));
        });
    }
}
