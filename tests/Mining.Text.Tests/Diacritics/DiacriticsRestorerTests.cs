namespace Mining.Text.Tests.Diacritics;

public sealed class DiacriticsRestorerTests
{
    private const string Bare = "Zitra prijde velka boure.";

    private static readonly Language Czech = Language.Of("cs").Knowing(
    [
        "Zítra přijde velká bouře. Může to být zlé. Musí to být pravda. Má nový byt v Praze. Koupil nový byt včera.",
        "Přinesl přílohu a příklad. Případ je příliš těžký. Přístav a příroda.",
    ]);

    [Fact]
    public void Words_are_restored_from_the_word_list() =>
        Assert.Equal(["zítra", "přijde", "velká", "bouře"], Czech.Read(Bare).Select(token => token.Readings[0]));

    [Theory]
    [InlineData("Muze to byt zle.", "být byt")]
    [InlineData("Ma novy byt v Praze.", "byt být")]
    public void The_neighbours_order_the_candidates_and_the_audio_is_offered_both(string sentence, string candidates) =>
        Assert.Equal(candidates.Split(' '), Czech.Read($"{Bare} {sentence}")[6].Readings);

    [Fact]
    public void A_word_that_no_text_holds_is_restored_by_its_letters() =>
        Assert.Equal("příkladu", Czech.Read($"{Bare} Prikladu.")[^1].Readings[0]);

    [Fact]
    public void A_guessed_spelling_is_less_sure_than_a_known_one_and_a_written_one_is_sure()
    {
        var restored = Czech.Read($"{Bare} Prikladu.");

        Assert.InRange(restored[0].Misspelling, 0.001, restored[^1].Misspelling - 0.01);
        Assert.All(Czech.Read("Zítra přijde velká bouře."), token => Assert.Equal(0, token.Misspelling));
    }

    [Fact]
    public void With_no_text_to_restore_from_a_bare_texts_words_are_all_in_doubt()
    {
        var text = string.Concat(Enumerable.Repeat($"{Bare} ", 20));

        Assert.All(Language.Of("cs").Knowing([text]).Read(text), token => Assert.InRange(token.Misspelling, 0.15, 0.8));
    }

    [Fact]
    public void A_letter_regains_both_of_its_marks()
    {
        var yoruba = Language.Of("yo").Knowing(["Àwọn ọmọ ń ṣe iṣẹ́ ní ilé. Iṣẹ́ wọn pọ̀."]);

        Assert.Equal(
            ["àwọn", "ọmọ", "ṣe", "iṣẹ́", "ní", "ilé"], yoruba.Read("Awon omo se ise ni ile").Select(token => token.Readings[0]));
    }

    [Fact]
    public void A_text_that_has_its_diacritics_stays_as_it_is() =>
        Assert.Equal(["byt"], Czech.Read("Může to byt zlé, říká přítel.")[2].Readings);

    [Theory]
    [InlineData(1, "too little other text")]
    [InlineData(2000, "restored from the other text")]
    public void The_user_is_told_of_a_text_without_diacritics(int otherSentences, string advice)
    {
        string[] texts =
            [string.Concat(Enumerable.Repeat(Bare, 20)),
                string.Concat(Enumerable.Repeat("Zítra přijde bouře. ", otherSentences))];

        Assert.Contains(advice, Assert.Single(TextWarnings.Of(Czech, texts)));
        Assert.Empty(TextWarnings.Of(Czech, texts[1..]));
    }

    [Fact]
    public void A_language_without_diacritics_gains_none_from_foreign_names()
    {
        var english = Language.Of("en").Knowing(["José Martínez García sang."]);

        Assert.Equal(["jose"], english.Read("Jose Martinez Garcia sang.")[0].Readings);
    }
}
