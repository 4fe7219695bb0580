using Mining.Speech.Segmentation;

namespace Mining.Speech.Tests.Verification;

public sealed class DoubtTests
{
    private const string Said = "_ ryba plave pod starým mostem _ velký kámen leží _ vlak odjel do vysokých hor _";

    [Theory]
    [InlineData("velký koberec leží", "koberec", "kámen")]
    [InlineData("velký kámen zahrada leží", "zahrada", "")]
    [InlineData("velký leží", "", "kámen")]
    public void A_doubtful_word_is_cut_out_with_its_competitor_and_both_sides_are_kept(
        string middle, string word, string competitor)
    {
        var mined = Ideal.Mine(Said, $"Ryba plave pod starým mostem, {middle}, vlak odjel do vysokých hor.");

        Assert.Equal(["ryba plave pod starým mostem", "vlak odjel do vysokých hor"], mined.Accepted().Select(Sides));
        var segment = Assert.Single(mined.Segments(), segment => segment.Verdict == Verdict.ToCheck);
        var doubt = Assert.Single(segment.Doubts);
        Assert.Equal(word, string.Join(' ', segment.Words.Skip(doubt.Word).Take(doubt.Count).Select(each => each.Text)));
        Assert.Equal(competitor, doubt.Rival);
        Assert.NotEmpty(segment.Reason);

        static string Sides(string label) => label.Replace(" velký", "").Replace("leží ", "");
    }

    [Fact]
    public void A_homophone_raises_no_doubt() => Assert.Equal(
        ["staré hodiny byly celou noc"], Ideal.Mine("_ staré hodiny bily celou noc _", "Staré hodiny byly celou noc.")
            .Accepted());

    [Fact]
    public void A_first_word_that_the_page_lacks_is_outside_the_segment()
    {
        var mined = Ideal.Mine("_ a ryba plave pod starým mostem dál _", "Ryba plave pod starým mostem dál.");

        Assert.Equal(["plave pod starým mostem dál"], mined.Accepted());
    }

    [Fact]
    public void A_short_word_that_is_heard_a_pause_away_from_its_own_clause_is_in_no_label() => Assert.DoesNotContain(
        "a",
        Ideal.Mine("_ ryba plave pod starým mostem a _ vlak odjel do vysokých hor _",
            "Ryba plave pod starým mostem. A vlak odjel do vysokých hor.")
            .Accepted().SelectMany(label => label.Split(' ')));

    [Fact]
    public void Words_and_phones_follow_one_another_within_their_segment()
    {
        var segment = Assert.Single(Ideal.Mine("_ ryba plave pod starým mostem _", "Ryba plave pod starým mostem.").Segments());

        var phones = segment.Words.SelectMany(word => word.Phones).ToList();
        long[] times = [segment.StartSample, .. phones.SelectMany(phone => (long[])[phone.Start, phone.End]), segment.EndSample];
        Assert.Equal(times.Order(), times);
        Assert.All(phones, phone => Assert.True(phone.End > phone.Start));
        Assert.Equal(4, segment.Words[0].Phones.Count);
    }

    [Theory]
    [InlineData(12, PageKind.Transcript)]
    [InlineData(2, PageKind.Phrases)]
    [InlineData(0, PageKind.Unrelated)]
    public void A_pages_kind_follows_from_how_much_of_the_speech_it_holds(int written, PageKind kind)
    {
        var sentences = Ideal.Sentences(12, seed: 1);
        var page = $"{string.Join(". ", sentences.Take(written))}. Zítra bude celý den silně pršet.";

        var findings = Ideal.Mine(Ideal.Paused(sentences), page).Diagnostics();

        Assert.Equal(kind, findings.Kind);
        Assert.Equal(1 - (written / 12.0), (double)findings.GarbageFrames / findings.SpeechFrames, 0.1);
        Assert.Equal(findings.Phones, findings.AgreedPhones);
    }
}
