using System.Globalization;
using System.Text.RegularExpressions;
using Cronos;

namespace Mining.Workflows.Temporal;

/// <summary>When nights begin: five cron fields, in a form that cron, systemd and Temporal read alike, and a zone.</summary>
public sealed partial class CronLine
{
    private static readonly DateTime Monday = new(2024, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly string[] Days = "sun mon tue wed thu fri sat".Split(' ');
    private static readonly string[] Months = "jan feb mar apr may jun jul aug sep oct nov dec".Split(' ');

    private readonly string[] fields;
    private readonly CronExpression expression;
    private readonly TimeZoneInfo zone;

    private CronLine(string[] fields, CronExpression expression, TimeZoneInfo zone) =>
        (this.fields, this.expression, this.zone) = (fields, expression, zone);

    public string Text => string.Join(' ', fields);

    /// <summary>The zone's IANA name.</summary>
    public string Zone => !zone.HasIanaId && TimeZoneInfo.TryConvertWindowsIdToIanaId(zone.Id, out var name) ? name : zone.Id;

    /// <param name="text">Such as <c>30 2 * * *</c>.</param>
    /// <param name="zone">A time zone's name, or null for this machine's.</param>
    public static CronLine Parse(string text, string? zone)
    {
        var fields = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (fields.Length != 5 || !fields.All(PlainField().IsMatch)
            || !CronExpression.TryParse(string.Join(' ', fields), out var parsed))
        {
            throw new InputException($"'{text}' is not a cron line of five fields. Write, for example, '30 2 * * *', in quotes.");
        }

        if (fields[2] != "*" && fields[4] != "*")
        {
            throw new InputException(
                $"'{text}' names both days of the month and of the week, which cron and Temporal read differently. Name one.");
        }

        if (Range().Matches(text).Any(range => Number(range.Groups[1].Value) > Number(range.Groups[2].Value)))
        {
            throw new InputException(
                $"'{text}' has a range that runs backwards. Write '22-23,0-2' for '22-2', and 'fri,sat,sun' for 'fri-sun'.");
        }

        if (parsed.GetNextOccurrence(Monday) is null)
        {
            throw new InputException($"'{text}' names a day that never comes.");
        }

        var found = TimeZoneInfo.Local;
        return zone is null || TimeZoneInfo.TryFindSystemTimeZoneById(zone, out found)
            ? new CronLine(fields, parsed, found)
            : throw new InputException($"'{zone}' is not a time zone. Write, for example, 'Europe/Prague' or 'UTC'.");
    }

    public DateTimeOffset NextAfter(DateTimeOffset time) => expression.GetNextOccurrence(time, zone)!.Value;

    /// <summary>The same times as systemd's <c>OnCalendar</c>.</summary>
    public string ToCalendar()
    {
        var days = Values(4, 7, time => time.DayOfWeek.ToString()[..3]);
        var date = $"*-{Values(3, 12, time => Two(time.Month))}-{Values(2, 31, time => Two(time.Day))}";
        var clock = $"{Values(1, 24, time => Two(time.Hour))}:{Values(0, 60, time => Two(time.Minute))}:00";
        return $"{(days == "*" ? "" : $"{days} ")}{date} {clock} {Zone}";
    }

    private static string Two(int number) => number.ToString("00", CultureInfo.InvariantCulture);

    private static int Number(string value) => char.IsAsciiDigit(value[0])
        ? int.Parse(value, CultureInfo.InvariantCulture)
        : Math.Max(Array.IndexOf(Days, value.ToLowerInvariant()), Array.IndexOf(Months, value.ToLowerInvariant()));

    [GeneratedRegex(@"(\w+)-(\w+)")]
    private static partial Regex Range();

    [GeneratedRegex(@"^(((\*|\d+-\d+)(/\d+)?|\d+|[a-z]{3}(-[a-z]{3})?)(,|$))+$", RegexOptions.IgnoreCase)]
    private static partial Regex PlainField();

    /// <summary>What one field allows, found by letting it alone vary.</summary>
    private string Values(int field, int most, Func<DateTime, string> name)
    {
        string[] alone = ["0", "0", field == 4 ? "*" : "1", "1", "*"];
        alone[field] = fields[field];
        var times = CronExpression.Parse(string.Join(' ', alone)).GetOccurrences(Monday, Monday.AddYears(1));
        var values = times.Select(name).Distinct().ToList();
        return values.Count == most ? "*" : string.Join(',', values);
    }
}
