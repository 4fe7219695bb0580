namespace Mining.Speech.Tests.Alignment;

public sealed class LongPageTests
{
    private const string First = "ryba plave pod starým mostem";
    private const string Second = "vlak odjel do vysokých hor";

    private static readonly string Filler = string.Join(". ", Ideal.Sentences(300, seed: 5));

    [Fact]
    public void Only_the_text_around_what_was_heard_is_searched_and_no_word_is_lost()
    {
        var mined = Ideal.Mine(Ideal.Paused([Second, First]), $"{Filler}. {First}. {Filler}. {Second}. {Filler}.");

        Assert.Equal([Second, First], mined.Accepted());
        Assert.Equal($"{Second}.", mined.Segments()[0].OriginalText);
        Assert.InRange(mined.Articles.Tokens.Count, 200, 300);
    }

    [Fact]
    public void A_passage_may_stand_twice_in_the_text_and_be_spoken_twice()
    {
        var mined = Ideal.Mine(Ideal.Paused([First, First]), $"{Filler}. {First}. {Filler}. {First}.");

        Assert.Equal($"{First} {First}", string.Join(' ', mined.Accepted()));
        Assert.InRange(mined.Articles.Tokens.Count, 60, 150);
    }

    [Fact]
    public void A_long_page_about_something_else_gives_nothing() =>
        Assert.Empty(Ideal.Mine("_ zítra bude celý den silně pršet _", $"{Filler}. {Filler}.").Segments());
}
