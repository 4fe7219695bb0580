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
    public void Words_are_spelled_like_a_label(string code, string text, string label) =>
        Assert.Equal(label.Split(' '), Language.Of(code).Words(text));
}
