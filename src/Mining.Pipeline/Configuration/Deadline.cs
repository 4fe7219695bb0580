using System.Globalization;
using System.Text.RegularExpressions;

namespace Mining.Pipeline.Configuration;

/// <summary>When a run must stop, written as a length such as <c>6h</c>, or as a time of day such as <c>05:30</c>.</summary>
public static partial class Deadline
{
    /// <summary>The moment that a text means for a run that begins at a time. A time of day is local, and the next one.</summary>
    /// <exception cref="InputException">The text is neither.</exception>
    public static DateTimeOffset After(DateTimeOffset start, string text, TimeZoneInfo zone)
    {
        if (TimeOnly.TryParseExact(text.Trim(), "H:mm", CultureInfo.InvariantCulture, default, out var time))
        {
            var now = TimeZoneInfo.ConvertTime(start, zone).DateTime;
            var next = now.Date + time.ToTimeSpan() is var today && today > now ? today : today.AddDays(1);
            return new DateTimeOffset(next, zone.GetUtcOffset(next));
        }

        var parts = Length().Match(text.ToLowerInvariant()).Groups;
        var seconds = parts["number"].Captures.Zip(parts["unit"].Captures, (number, unit) =>
            double.Parse(number.Value, CultureInfo.InvariantCulture) * unit.Value[0] switch { 'h' => 3600, 'm' => 60, _ => 1 })
                .Sum();
        return seconds is > 0 and <= 1000 * 3600
            ? start.AddSeconds(seconds)
            : throw new InputException($"'{text}' is no deadline. Write a length, such as 6h or 90m, or a time, such as 05:30.");
    }

    internal static string Checked(string text)
    {
        After(DateTimeOffset.UnixEpoch, text, TimeZoneInfo.Utc);
        return text;
    }

    [GeneratedRegex(@"^\s*((?<number>[0-9]{1,6}(\.[0-9]+)?)\s*(?<unit>h|hours?|m|min|minutes?|s|sec|seconds?)\s*)+$")]
    private static partial Regex Length();
}
