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

    [Fact]
    public void Words_are_spelled_like_a_label() =>
        Assert.Equal(["don't", "re", "read", "chapter", "12"], Language.Of("en").Words("“Don’t re-read Chap\u00adter 12!”"));
}
