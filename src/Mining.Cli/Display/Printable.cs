using System.Globalization;

namespace Mining.Cli.Display;

/// <summary>Text and numbers as they are shown to people.</summary>
internal static class Printable
{
    /// <summary>Text from a page or a server, without the characters that would steer a terminal or reorder its line.</summary>
    public static string Line(string text) =>
        string.Concat(text.Select(
            c => char.IsControl(c) || c is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069') ? ' ' : c));

    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Duration(double seconds) => seconds switch
    {
        < 60 => string.Create(CultureInfo.InvariantCulture, $"{seconds:F0} s"),
        < 7200 => string.Create(CultureInfo.InvariantCulture, $"{seconds / 60:F1} min"),
        _ => string.Create(CultureInfo.InvariantCulture, $"{seconds / 3600:F1} h"),
    };

    public static string Size(long bytes) => FormattableString.Invariant($"{bytes / 1e6:N1} MB");
}
