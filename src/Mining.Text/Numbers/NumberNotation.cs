using System.Globalization;
using System.Text.RegularExpressions;
using Mining.Text.Icu;

namespace Mining.Text.Numbers;

/// <summary>A number's digits before and after the decimal mark, with no marks among them.</summary>
internal sealed record Figure(string Whole, string Fraction)
{
    public double Value => double.Parse($"{Whole}.{Fraction}", CultureInfo.InvariantCulture);
}

/// <summary>How a language writes numbers in digits.</summary>
internal sealed partial class NumberNotation(string locale, bool hasDecimalComma)
{
    /// <summary>ICU takes a double, which holds no more digits exactly.</summary>
    private const int MostDigits = 15;

    private readonly IcuRules? ordinals = IcuRules.DigitOrdinals(locale);
    private readonly string decimalMark =
        hasDecimalComma || IcuLocale.Culture(locale)?.NumberFormat.NumberDecimalSeparator is "," ? "," : ".";

    private readonly bool hasLakhs = locale == "ur" || IcuLocale.Culture(locale)?.NumberFormat.NumberGroupSizes is [3, 2];

    public bool HasDecimalComma => decimalMark == ",";

    /// <summary>Whether "5." may mean "fifth", which ICU takes for granted unless the language has another way.</summary>
    public bool HasOrdinalDot => ordinals is null || WritesOrdinal("5.", 5);

    /// <summary>Whether this is how the language writes an ordinal, as "21st" is and "21th" is not.</summary>
    public bool WritesOrdinal(string written, double value) =>
        ordinals is not null
        && ordinals.RuleSets.Any(set => ordinals.Format(value, set).Equals(written, StringComparison.OrdinalIgnoreCase));

    /// <summary>The number that is written, or null when its marks are not those of one number in this language.</summary>
    public Figure? Parse(string written)
    {
        var parts = written.Replace("٫", decimalMark).Split(decimalMark);
        var figure = new Figure(string.Concat(parts[0].Where(char.IsAsciiDigit)), parts.Length > 1 ? parts[1] : "");
        var isWhole = WholeNumber().IsMatch(parts[0]) || (hasLakhs && InLakhs().IsMatch(parts[0]));
        return parts.Length <= 2 && isWhole && figure.Fraction.All(char.IsAsciiDigit)
            && figure.Whole.Length + figure.Fraction.Length <= MostDigits
            ? figure
            : null;
    }

    [GeneratedRegex(@"^(?:[0-9]+|[1-9][0-9]{0,2}(?<mark>[\s.,'٬])[0-9]{3}(?:\k<mark>[0-9]{3})*)$")]
    private static partial Regex WholeNumber();

    /// <summary>South Asia groups all but the last three digits in twos: "1,25,000".</summary>
    [GeneratedRegex("^[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}$")]
    private static partial Regex InLakhs();
}
