using Mining.Text.Pronunciation;

namespace Mining.Text.Tests.Pronunciation;

public sealed class ModelTokensTests
{
    private const string Latin = "a b c d e f g h i j k l m n o p q r s t u v w x y z";

    [Theory]
    [InlineData("<pad> | A B C ' Č", TokenKind.Letters)]
    [InlineData("<s> a b ɛ ɔ ŋ á é ì 中", TokenKind.Letters)]
    [InlineData("<unk> ▁the ▁a ing s aa ▁", TokenKind.Subwords)]
    [InlineData("<pad> a tʃ ə aɪ iː m", TokenKind.Phones)]
    [InlineData("[PAD] AA1 IY0 UW HH SH B sil", TokenKind.Phones)]
    public void Tokens_show_their_kind(string tokens, TokenKind kind) =>
        Assert.Equal(kind, new ModelTokens(tokens.Split(' ')).Kind);

    [Theory]
    [InlineData("[PAD] AA1 IY0 UW HH CH sil spn", "- ɑ i u h tʃ - ?")]
    [InlineData("<blank> <unk> | ▁The , don't 18 ▁ <0xC5>", "- ? - the - dont ? - ?")]
    public void Boundaries_and_signs_are_blank_and_what_is_not_spelled_is_masked(string tokens, string expected)
    {
        var (set, spellings) = new ModelTokens(tokens.Split(' ')).In(null);

        Assert.Equal(expected,
            string.Join(' ', spellings.Select(labels => labels switch { null => "?", [] => "-", _ => Text(set, labels) })));
    }

    [Theory]
    [InlineData("cs", "příliš", Latin, "prilis")]
    [InlineData("cs", "příliš", Latin + " ř í", "přílis")]
    [InlineData("ru", "шапка", Latin, "shapka")]
    [InlineData("ru", "соль", Latin, "sol")]
    [InlineData("cs", "šum", "а ш у м с", "шум")]
    public void A_letter_that_the_model_lacks_has_a_stand_in(string code, string word, string tokens, string spelled)
    {
        var (set, _) = new ModelTokens(tokens.Split(' ')).In(new LanguageSample(new Pronouncer(Language.Of(code)), [word]));

        Assert.Equal(spelled, Text(set, set.LabelsOf(word, [])));
    }

    [Fact]
    public void Other_alphabets_are_masked_but_not_a_letter_that_the_text_happens_to_lack()
    {
        var (set, _) = new ModelTokens(["a", "z", "ø", "ж", "中", "ä"])
            .In(new LanguageSample(new Pronouncer(Language.Of("fi")), ["ää", "a"]));

        Assert.Equal(["a", "z", "ä"], set.Phones);
    }

    private static string Text(PhoneSet set, int[] labels) => string.Concat(labels.Select(label => set.Phones[label - 1]));
}
