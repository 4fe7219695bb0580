using Mining.Text.Writing;

namespace Mining.Text.Tests.Writing;

public sealed class SpeakerMarksTests
{
    [Theory]
    [InlineData("HOST: ", "HOST")]
    [InlineData("Jan Novák: ", "Jan Novák")]
    [InlineData("Moderátor (ČRo): ", "Moderátor")]
    [InlineData(">> HOST: ", "HOST")]
    [InlineData(">> Host: ", "Host")]
    [InlineData("[HOST] ", "HOST")]
    [InlineData("Speaker 1: ", "Speaker 1")]
    [InlineData("SPEAKER_01: ", "SPEAKER_01")]
    [InlineData("FIRST GUEST, BYLINE: ", "FIRST GUEST")]
    [InlineData("First Guest, minister of finance:\n", "First Guest")]
    [InlineData("[00:01:02] Host: ", "Host")]
    [InlineData("Host (01:02): ", "Host")]
    [InlineData("- DR. O’GUEST : ", "DR. O’GUEST")]
    [InlineData("**First van Guest:** ", "First van Guest")]
    [InlineData(">> ", null)]
    [InlineData("[Music]\n", null)]
    public void A_mark_is_no_token_and_names_the_words_under_it(string mark, string? name)
    {
        var tokens = Language.Of("en").Read($"Before it\n{mark}we go\nand stay");

        Assert.Equal(["before", "it", "we", "go", "and", "stay"], tokens.Select(token => token.Readings[0]));
        Assert.Equal([null, null, name, name, name, name], tokens.Select(token => token.Speaker));
        Assert.Equal(TextBreak.Paragraph, tokens[1].Break);
    }

    [Theory]
    [InlineData("He said: we will go")]
    [InlineData("He said: We will go")]
    [InlineData("Attention: the road is closed")]
    [InlineData("Attention: the road is closed\nHe said: we will go\nRemember: it is late")]
    [InlineData("Then, as they say: it rained")]
    [InlineData("We asked the Host: why")]
    public void A_sentence_that_holds_a_colon_keeps_its_words(string text) =>
        Assert.Equal(Language.Of("en").Words(text), Language.Of("en").Read(text).Select(token => token.Readings[0]));

    [Theory]
    [InlineData("Host: Yes\nGuest: No", "Host Guest")]
    [InlineData("Host: yes\nGuest: No\nHost: maybe", "Host Guest Host")]
    [InlineData("Second guest: Yes\nHOST: No\nSecond guest: Maybe", "Second guest HOST Second guest")]
    [InlineData("HOST: Yes\n[Applause]\nNo", "HOST HOST")]
    [InlineData("[HOST]\nYes\n[GUEST]\nNo\n[HOST]\nYes\n[GUEST]\nNo", "HOST GUEST HOST GUEST")]
    public void The_rest_of_the_text_shows_a_doubtful_mark_to_be_one(string text, string speakers) =>
        Assert.Equal(speakers, string.Join(' ', Language.Of("en").Read(text).Select(token => token.Speaker)));

    [Fact]
    public void A_sentence_with_a_colon_keeps_its_words_inside_a_transcript() =>
        Assert.Equal(7, Language.Of("en").Read("HOST: Yes\nGUEST: No\nHOST: Well\nHe said: we go").Count);
}
