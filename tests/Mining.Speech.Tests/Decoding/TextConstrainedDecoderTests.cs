using Mining.Speech.Decoding;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Tests.Decoding;

public sealed class TextConstrainedDecoderTests
{
    [Fact]
    public void Speech_that_the_page_lacks_goes_to_garbage() => Assert.Equal(
        "? ryba plave pod mostem ?",
        Ideal.Text(
            Ideal.Search("dobrý večer _ ryba plave pod mostem _ na shledanou", "Zítra prší. Ryba plave pod mostem. Konec.")));

    [Fact]
    public void Passages_are_found_in_any_order() => Assert.Equal(
        "vlak odjel do hor ryba plave pod mostem",
        Ideal.Text(Ideal.Search(
            "vlak odjel do hor _ ryba plave pod mostem", "Ryba plave pod mostem. Zítra bude pršet. Vlak odjel do hor.")));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void No_word_is_lost_where_a_long_passage_ends_and_another_begins(int seed)
    {
        var (sentences, random) = (Ideal.Sentences(24, seed), new Random(seed));
        var passages = sentences.Chunk(3).Select(passage => string.Join(' ', passage)).ToArray();
        var page = string.Join(". ", passages);
        random.Shuffle(passages);

        Assert.Equal(string.Join(' ', passages), Ideal.Text(Ideal.Search(string.Join(' ', passages), page)));
    }

    [Fact]
    public void Of_two_copies_of_a_passage_each_part_is_read_from_the_one_with_fewer_errors()
    {
        var said = string.Join(' ', Ideal.Sentences(30, seed: 1)).Split(' ');
        string Copy(Func<int, bool> isDamaged) =>
            string.Join(' ', said.Select((word, at) => isDamaged(at) && at % 10 == 5 ? "pršet" : word));

        var heard = Ideal.Search(string.Join(' ', said), $"{Copy(at => at >= 120)}. {Copy(at => at < 120)}.");

        Assert.Equal(string.Join(' ', said), Ideal.Text(heard));
    }

    [Theory]
    [InlineData("dva")]
    [InlineData("dvě")]
    public void The_audio_chooses_the_reading_of_a_number(string reading) =>
        Assert.Equal(
            $"koupil jsem {reading} kusy", Ideal.Text(Ideal.Search($"koupil jsem {reading} kusy", "Koupil jsem 2 kusy.")));

    [Fact]
    public void An_unrelated_page_gives_no_word() =>
        Assert.Equal("?", Ideal.Text(Ideal.Search("ryba plave pod mostem", "Zítra bude celý den silně pršet.")));

    [Fact]
    public void A_words_first_phone_is_not_heard_before_the_pause_that_precedes_it()
    {
        // The first word's tail sounds like the 'm' of the second, whose own 'm' is heard poorly.
        var (scores, m) = (Ideal.Scores("ryba plave _ _ mostem dál a dál"), PhoneSet.Broad.LabelsOf(["m"])[0]);
        var page = TextGraph.Of(Ideal.Page("Ryba plave. Mostem dál a dál.").Tokens, Ideal.Czech, PhoneSet.Broad);
        scores[28][m] = 0;
        (scores[57][m], scores[58][m], scores[57][PhoneSet.Blank], scores[58][PhoneSet.Blank]) = (-2, -2, 0, 0);

        Assert.InRange(TextConstrainedDecoder.Run(scores, page, garbageCost: 3)[2].Start, 57, 58);
    }

    [Fact]
    public void A_word_lasts_from_its_first_phone_to_its_last()
    {
        var words = Ideal.Search("_ ryba _ plave pod mostem", "ryba plave pod mostem");

        Assert.Equal([(15, 26), (42, 56)], words.Take(2).Select(word => (word.Start, word.End)));
    }
}
