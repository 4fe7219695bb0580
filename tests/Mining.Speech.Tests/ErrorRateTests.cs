namespace Mining.Speech.Tests;

public sealed class ErrorRateTests
{
    [Theory]
    [InlineData("abcd", "abcd", 0)]
    [InlineData("abcd", "axd", 50)]
    [InlineData("abcd", "", 100)]
    [InlineData("ab", "xaybz", 150)]
    public void Edits_count_against_the_reference(string reference, string hypothesis, double percent) =>
        Assert.Equal(percent, ErrorRate.Of<char>([([.. reference], [.. hypothesis])]));

    [Fact]
    public void Phones_are_compared_in_broad_classes() => Assert.Equal(50, ErrorRate.OfPhones([(["aː", "t"], ["a", "k"])]));
}
