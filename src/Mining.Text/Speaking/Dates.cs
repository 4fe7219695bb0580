using System.Globalization;
using System.Text.RegularExpressions;
using Mining.Text.Profiles;

namespace Mining.Text.Speaking;

/// <summary>
/// A date in digits, as the language writes it out: "5.6.2020" is "5. června 2020", which is then read as text.
/// </summary>
internal sealed record WrittenDate(string Text, int Month);

/// <summary>Finds dates in digits, and knows the names of the months.</summary>
internal sealed partial class Dates
{
    private const int LeapYear = 2000;

    private readonly CultureInfo? culture;
    private readonly HashSet<string> months = [];

    public Dates(CultureInfo? culture, LabelSpelling spelling)
    {
        this.culture = culture?.DateTimeFormat.Calendar is GregorianCalendar ? culture : null;
        if (this.culture?.DateTimeFormat is { } names)
        {
            months = [.. names.MonthNames.Concat(names.MonthGenitiveNames).Where(name => name != "").Select(spelling.Phrase)];
        }
    }

    public bool IsMonth(string word) => months.Contains(word);

    /// <summary>The dates that the pieces from one on may mean, likeliest first, and how many pieces they take.</summary>
    public (int Count, IReadOnlyList<WrittenDate> Dates)? At(IReadOnlyList<RawToken> pieces, int at, bool hasOrdinalDot)
    {
        if (culture is null)
        {
            return null;
        }

        var written = pieces[at].Shape;
        (int, IReadOnlyList<WrittenDate>)? found = null;
        for (var count = 1; count <= 3; count++)
        {
            var gap = pieces[at + count - 1].Gap.Text;
            var isYearless = count == 2 && hasOrdinalDot && gap.StartsWith('.');
            found = Meanings(written, isYearless).ToList() is { Count: > 0 } dates ? (count, dates) : found;
            if (at + count == pieces.Count || gap is not (". " or ".\u00A0"))
            {
                break;
            }

            written += $".{pieces[at + count].Shape}";
        }

        return found;
    }

    private IEnumerable<WrittenDate> Meanings(string written, bool isYearless)
    {
        var date = Numeric().Match(isYearless ? $"{written}.{LeapYear}" : written);
        int Part(string name) => int.Parse(date.Groups[name].Value, CultureInfo.InvariantCulture);
        if (!date.Success)
        {
            return [];
        }

        var (year, first, second) = (Part("year"), Part("first"), Part("second"));
        var format = culture!.DateTimeFormat;
        (int Day, int Month)[] orders =
            date.Groups["year"].Index == 0 ? [(second, first)]
            : date.Groups["mark"].Value == "." ? [(first, second)]
            : format.ShortDatePattern.StartsWith('M') ? [(second, first), (first, second)]
            : [(first, second), (second, first)];
        var pattern = Weekday().Replace(isYearless ? format.MonthDayPattern : format.LongDatePattern, "").Replace("dd", "d");
        return orders.Distinct()
            .Where(order => order.Month is >= 1 and <= 12
                && order.Day >= 1 && order.Day <= DateTime.DaysInMonth(year, order.Month))
            .Select(order => new WrittenDate(new DateTime(year, order.Month, order.Day).ToString(pattern, culture), order.Month));
    }

    [GeneratedRegex("""
        ^(?: (?<first>[0-9]{1,2}) (?<mark>[./-]) (?<second>[0-9]{1,2}) \k<mark> (?<year>[12][0-9]{3})
           | (?<year>[12][0-9]{3}) (?<mark>[./-]) (?<first>[0-9]{1,2}) \k<mark> (?<second>[0-9]{1,2}) )$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Numeric();

    [GeneratedRegex(@"(?:, *)?dddd,? *(?:'den' *)?")]
    private static partial Regex Weekday();
}
