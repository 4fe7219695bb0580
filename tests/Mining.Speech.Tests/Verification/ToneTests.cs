using Mining.Speech.Decoding;
using Mining.Speech.ErrorEstimation;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Tests.Verification;

public sealed class ToneTests
{
    private const string Said = "hôm nay trời rất đẹp con voi lớn đang đi qua cánh đồng xanh";

    private static readonly Pronouncer Vietnamese = new(Language.Of("vi"));
    private static readonly string[] Phones = Vietnamese.PronounceLabels([Said.Split(' ')])[0]!;

    [Theory]
    [InlineData("lớn", false)]
    [InlineData("lợn", true)]
    public void A_word_with_the_wrong_tone_is_doubted_though_no_text_holds_the_right_one(string written, bool isDoubted)
    {
        var own = new PhoneSet([.. Phones.Union(Vietnamese.Pronounce(["lợn"])["lợn"][0])]);

        var mined = Read(own, Said.Replace("lớn", written, StringComparison.Ordinal));

        Assert.Equal(isDoubted, !mined.Accepted().Exists(label => label.Contains(written, StringComparison.Ordinal)));
        Assert.False(mined.Try().MissesTones);
    }

    [Fact]
    public void The_user_is_told_where_the_model_hears_no_tones() =>
        Assert.Contains(
            "Tones were not checked", Calibration.Of(Read(PhoneSet.World, Said).Try(), 1).Note, StringComparison.Ordinal);

    private static IdealChunk Read(PhoneSet phones, string page)
    {
        int[] pause = new int[15];
        var scores = Ideal.Scores(
            [.. pause, .. phones.LabelsOf(Phones).SelectMany(label => (int[])[label, label, PhoneSet.Blank]), .. pause], phones);
        return new IdealChunk(scores, Ideal.Loudness(scores), page, Lexicon.Of([page], Vietnamese, phones));
    }
}
