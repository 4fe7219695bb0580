using CsCheck;
using Mining.Text.Writing;

namespace Mining.Text.Tests.Writing;

public sealed class TokenizerTests
{
    private static readonly Language Czech = Language.Of("cs");

    [Fact]
    public void A_token_spans_its_word_and_the_punctuation_that_clings_to_it() =>
        Assert.Equal(
            ["Řekl:", "„Čes\u00ADko-", "slovenský", "(ne)!“", "Pak", "5", "%."],
            Written("• Řekl: „Čes\u00ADko-slovenský (ne)!“ – Pak 5%."));

    [Theory]
    [InlineData("ano ne", TextBreak.None)]
    [InlineData("ano-ne", TextBreak.None)]
    [InlineData("tzv. ne", TextBreak.None)]
    [InlineData("ano\nne", TextBreak.None)]
    [InlineData("ano, ne", TextBreak.Clause)]
    [InlineData("ano – ne", TextBreak.Clause)]
    [InlineData("ano?“ Ne", TextBreak.Sentence)]
    [InlineData("ano.\nNe", TextBreak.Paragraph)]
    [InlineData("ano\r\n\r\nne", TextBreak.Paragraph)]
    [InlineData("ano", TextBreak.Paragraph)]
    public void A_token_knows_the_break_after_it(string text, TextBreak expected) =>
        Assert.Equal(expected, Czech.Read(text)[0].Break);

    [Theory]
    [InlineData("A4B5C6")]
    [InlineData("₿")]
    [InlineData("#")]
    [InlineData("½")]
    [InlineData("XIV")]
    [InlineData("p\uFFFDes")]
    [InlineData("https://example.org/a-b?c=1")]
    [InlineData("rozhlas.cz")]
    [InlineData("jan.novak@example.org")]
    public void What_would_be_said_but_cannot_be_spelled_is_one_token_with_no_readings(string written) =>
        Assert.Equal([1, 0, 1], Czech.Read($"před {written} po").Select(token => token.Readings.Count));

    [Theory]
    [InlineData("• * → | ■ …")]
    [InlineData("👍🏽 ❤️ 👨‍👩‍👧 🇨🇿 1️⃣ ℹ️")]
    public void Bullets_and_emoji_are_no_tokens(string ornaments) =>
        Assert.Equal(["před", "po"], Written($"před {ornaments} po"));

    [Fact]
    public void Words_numbers_and_addresses_are_found_in_a_script_with_no_spaces()
    {
        const string Text = "北京有25人。访问www.example.com了解";
        var tokens = Language.Of("cmn").Read(Text);

        Assert.Equal(
            ["北京", "有", "25", "人。", "访问", "www.example.com", "了解"], tokens.Select(token => Text[token.Start..token.End]));
        Assert.Equal(TextBreak.Sentence, tokens[3].Break);
    }

    [Fact]
    public void Any_text_gives_ordered_tokens_that_cover_its_letters_and_digits_and_read_like_labels()
    {
        var character = Gen.Frequency((9, Gen.Char["aŽeI  \n0123459.,:-–'’%$„“(\u00A0\u00AD\u0301"]), (1, Gen.Char));
        Gen.String[character, 0, 30].Where(text => SpeakerMarks.In(new VisibleText(text)).Count == 0).Check(2000, text =>
        {
            var tokens = Czech.Read(text);
            Assert.All(tokens.Zip(tokens.Skip(1)), pair => Assert.True(pair.First.End <= pair.Second.Start));
            Assert.All(
                Enumerable.Range(0, text.Length).Where(at => char.IsAsciiLetterOrDigit(text[at])),
                at => Assert.Contains(tokens, token => token.Start <= at && at < token.End));
            Assert.All(tokens.SelectMany(token => token.Readings), reading =>
            {
                Assert.Equal(reading.Split(' '), Czech.Words(reading));
                Assert.DoesNotContain(reading, char.IsDigit);
            });
        });
    }

    private static IEnumerable<string> Written(string text) => Czech.Read(text).Select(token => text[token.Start..token.End]);
}
