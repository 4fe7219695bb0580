namespace Mining.Text.Tests;

public sealed class TextLanguageTests
{
    private const string English =
        "The minister said that the bridge was closed, and that it would be opened for the people of the town in the spring.";

    private const string Czech = "Ministr řekl, že most je zavřený a že se na jaře otevře, ale jen pro ty, kteří jsou z města.";

    [Theory]
    [InlineData("cs", English, "en")]
    [InlineData("ru", English, "en")]
    [InlineData("en", $"{Czech} {Czech}", "cs")]
    [InlineData("cs", Czech, null)]
    [InlineData("cs", $"{Czech} {English}", null)]
    [InlineData("cs", "The end of the world", null)]
    [InlineData("om", English, null)]
    public void Only_a_text_that_is_clearly_in_another_language_is_foreign(string own, string text, string? foreign) =>
        Assert.Equal(foreign, Language.Of(own).ForeignLanguageOf(text));

    [Fact]
    public void A_made_up_code_keeps_the_pages_of_the_listed_language_that_its_profile_describes()
    {
        const string Page = "Tady to bylo podle nás při tom, jak může být teď tak před námi. Ještě jsme si to tady přečetli. ";
        var language = Language.Of("qaa", Path.Combine(AppContext.BaseDirectory, "config", "profile.example.yaml"));

        Assert.Null(language.ForeignLanguageOf(Page + Page + Czech));
        Assert.Equal("en", language.ForeignLanguageOf(English));
    }

    [Fact]
    public void A_foreign_page_gives_the_vocabulary_no_words()
    {
        var words = new LanguageModel(Language.Of("cs"), [new TextSource("site", [Czech, English])], []).Words;

        Assert.Contains("most", words);
        Assert.DoesNotContain("bridge", words);
    }
}
