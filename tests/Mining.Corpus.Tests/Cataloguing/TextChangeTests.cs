using Mining.Corpus.Cataloguing;

namespace Mining.Corpus.Tests.Cataloguing;

public sealed class TextChangeTests
{
    private const string Harbour = "The harbour opened again this morning after three days of storm.";
    private const string Boats = "Several fishing boats left the island before sunrise.";
    private const string Chinese = "港口在三天的暴风雨之后于今天早上重新开放，几艘渔船在日出之前离开了小岛。";

    [Theory]
    [InlineData($"{Boats}\n{Harbour}")]
    [InlineData($"THE HARBOUR opened again, this morning, after three days of storm! {Boats}")]
    [InlineData($"The harbour opened again this evening after three days of storm. {Boats}")]
    public void Order_case_punctuation_and_a_changed_word_lose_and_add_nothing(string after) =>
        Assert.True(TextChange.Of($"{Harbour} {Boats}", after) is { Lost: 0, Added: 0, IsSameArticle: true });

    [Theory]
    [InlineData(Harbour, Boats)]
    [InlineData(Chinese, "部长承诺在北方的河上建造一座新桥，许多孩子踏着深深的积雪步行去上学。")]
    public void A_lost_sentence_is_found_in_any_script(string kept, string lost)
    {
        var change = TextChange.Of($"{kept} {lost}", kept);

        Assert.Equal((lost.Count(char.IsLetter), 0, true), (change.Lost, change.Added, change.HasShrunk));
        Assert.Equal((false, true), (change.Loses(kept), change.Loses(lost)));
        Assert.Equal(lost, TextChange.Of(kept, $"{kept}\n{lost}").AddedLines());
    }

    [Theory]
    [InlineData("")]
    [InlineData("We use cookies. The harbour opened again this week.")]
    public void A_page_that_shares_no_more_than_a_phrase_is_another_article(string after) =>
        Assert.False(TextChange.Of($"{Harbour} {Boats}", after).IsSameArticle);
}
