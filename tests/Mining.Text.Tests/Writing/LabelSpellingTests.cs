namespace Mining.Text.Tests.Writing;

public sealed class LabelSpellingTests
{
    [Theory]
    [InlineData("en", "“Don’t re-read the dogs' 12 ﬁles!”", "don't re read the dogs 12 files")]
    [InlineData("cs", "Pr\u030Ci\u0301\u00ADlis\u030C ze\u200Blený", "příliš zelený")]
    [InlineData("tr", "IŞIK İyi", "ışık iyi")]
    [InlineData("en", "IN İstanbul", "in istanbul")]
    [InlineData("el", "ΟΔΌΣ", "οδός")]
    [InlineData("hi", "हिन्दी भाषा।", "हिन्दी भाषा")]
    [InlineData("uk", "пʼять", "п'ять")]
    [InlineData("cmn", "𠮷 ❤️", "𠮷")]
    [InlineData("ar", "\u200Fمـــصر\u200E \uFEFB \uFEE3\uFEBC\uFEAE", "مصر لا مصر")]
    [InlineData("fa", "می\u200Cشود كتاب\u200C", "می\u200Cشود کتاب")]
    [InlineData("si", "ශ්\u200Dරී", "ශ්\u200Dරී")]
    [InlineData("he", "צה״ל", "צה״ל")]
    [InlineData("ha", "'Yan sanda sun ce 'zo nan'.", "'yan sanda sun ce zo nan")]
    [InlineData("quc", "tz’i’", "tz'i'")]
    [InlineData("th", "รัฐบาลไทยประกาศ", "รัฐบาล ไทย ประกาศ")]
    [InlineData("lo", "ປະເທດລາວ", "ປະເທດ ລາວ")]
    [InlineData("km", "ប្រទេសកម្ពុជា", "ប្រទេស កម្ពុជា")]
    [InlineData("cmn", "北京举办了ＡＢ会议", "北京 举办 了 ab 会议")]
    public void Words_are_spelled_like_a_label(string code, string text, string label) =>
        Assert.Equal(label.Split(' '), Language.Of(code).Words(text));
}
