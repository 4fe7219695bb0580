using Mining.Pipeline.Configuration;

namespace Mining.Pipeline.Tests.Configuration;

public sealed class DeadlineTests
{
    private static readonly DateTimeOffset Start = new(2026, 3, 28, 22, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData("6h", 360)]
    [InlineData("1h 30m", 90)]
    [InlineData("1.5 hours", 90)]
    [InlineData("23:30", 30)]
    [InlineData("5:30", 330)] // The clocks go forward in that night.
    public void A_deadline_is_a_length_or_the_next_local_time(string text, int minutes) =>
        Assert.Equal(
            Start.AddMinutes(minutes), Deadline.After(Start, text, TimeZoneInfo.FindSystemTimeZoneById("Europe/Prague")));

    [Theory]
    [InlineData("6")]
    [InlineData("0h")]
    [InlineData("25:00")]
    [InlineData("soon")]
    public void Anything_else_is_refused(string text) =>
        Assert.Throws<InputException>(() => Deadline.After(Start, text, TimeZoneInfo.Utc));
}
