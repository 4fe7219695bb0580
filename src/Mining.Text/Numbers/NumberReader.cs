using System.Globalization;
using System.Text.RegularExpressions;
using Mining.Text.Icu;
using Mining.Text.Profiles;
using static Mining.Text.Numbers.Readings;

namespace Mining.Text.Numbers;

/// <summary>Tells from a number's writing how it may be said. Writing that it does not know has no readings.</summary>
internal sealed partial class NumberReader(NumberWords words, NumberNotation notation, NumberProfile profile, IcuPlurals plurals)
{
    public NumberWords Words => words;

    public NumberNotation Notation => notation;

    /// <summary>The readings of digits and the marks among them, likeliest first.</summary>
    public IEnumerable<string> Readings(string written, Dot dot, Form wanted) =>
        Plain(written, dot, wanted).SelectMany(words.WithVariants).Distinct();

    /// <summary>The readings of a time of day with one of some words after its hour, or none if it is no time.</summary>
    public IEnumerable<string> Time(string written, IEnumerable<string> hourWords, Form wanted)
    {
        if (TimeOfDay().Match(written) is not { Success: true } time)
        {
            return [];
        }

        var (hour, minute) = (Value(time.Groups["hour"].Value), time.Groups["minute"].Value);
        var hours = Join(wanted.Kind == Form.Ordinal ? Counts(hour, wanted) : words.Cardinals(hour, wanted), hourWords);
        return minute == "00"
            ? Alternate(Join(hours, profile.FullHour), Join(hours.Take(1), Digits(minute)))
            : Join(hours.Take(4), Group(minute).Concat(words.Cardinals(Value(minute), Form.Any).Take(2)).Distinct());
    }

    /// <summary>The number that a unit after this writing agrees with: the last of a range, and with no sign.</summary>
    public Figure? Count(string written) => notation.Parse(written.Split('-', '–', '−')[^1]);

    /// <summary>Digits as one number, unless a leading zero makes each count.</summary>
    public IEnumerable<string> Group(string digits) =>
        !digits.All(char.IsAsciiDigit) ? [] : digits[0] == '0' ? Digits(digits) : words.Counted(Value(digits));

    public static double Value(string digits) => double.Parse(digits, CultureInfo.InvariantCulture);

    private IEnumerable<string> Plain(string written, Dot dot, Form wanted) =>
        notation.Parse(written) is { } figure ? Dotted(written, figure, notation.HasOrdinalDot ? dot : Dot.None, wanted)
        : written[0] is '-' or '−' or '–' ? Negative(written[1..], wanted)
        : TimeOfDay().IsMatch(written) ? Time(written, [""], wanted)
        : written.Split('-', '–') is [var low, var high] && high is [>= '0' and <= '9', ..] ? Range(low, high, dot, wanted)
        : [];

    private IEnumerable<string> Dotted(string written, Figure figure, Dot dot, Form wanted) =>
        figure.Fraction != "" ? Decimal(figure, wanted)
        : dot == Dot.WithinSentence ? words.Ordinals(figure.Value, wanted)
        : wanted.Kind == Form.Ordinal ? Alternate(words.Ordinals(figure.Value, wanted), Whole(written, figure, Form.Any))
        : dot == Dot.MayEndSentence ? Alternate(Whole(written, figure, wanted), words.Ordinals(figure.Value, wanted))
        : Whole(written, figure, wanted);

    private IEnumerable<string> Counts(double value, Form wanted) =>
        Alternate(words.Ordinals(value, wanted), words.Cardinals(value, Form.Any));

    private IEnumerable<string> Whole(string written, Figure figure, Form wanted)
    {
        var cardinals = words.Cardinals(figure.Value, wanted);
        return written switch
        {
            ['0', _] => cardinals.Take(1).Concat(Digits(written)).Concat(cardinals),
            ['0', _, ..] => Digits(written),
            { Length: 4 } when figure.Value is >= 1100 and < 2100 => IsYear(figure.Value, wanted)
                ? words.Years(figure.Value).Concat(cardinals)
                : Alternate(cardinals, words.Years(figure.Value)),

            // Plain spaces may as well part several numbers.
            _ when written.Contains(' ') && !written.Contains(" 0") =>
                Alternate(cardinals, Join([.. written.Split(' ').Select(Group)])),
            _ => cardinals,
        };
    }

    /// <summary>A round number is more often a count.</summary>
    private static bool IsYear(double value, Form wanted) => wanted.Kind is { } kind ? kind == Form.Year : value % 100 != 0;

    private IEnumerable<string> Decimal(Figure figure, Form wanted)
    {
        // ICU drops the zero of "2.50", and never reads the fraction as one number, as most who write a comma do.
        var whole = Value(figure.Whole);
        var fractions = Group(figure.Fraction).Concat(Digits(figure.Fraction)).Distinct();
        var composed = Join(words.Cardinals(whole, Form.Any).Take(2), words.DecimalMark(), fractions);
        var spelled = words.Cardinals(figure.Value, words.DecimalMark().Any() ? Form.Any : wanted);
        var isOneNumber = notation.HasDecimalComma && !profile.DecimalsByDigit && figure.Fraction.Length == 2;
        var plain = figure.Fraction[^1] == '0' ? composed.Concat(spelled)
            : isOneNumber ? Alternate(composed, spelled)
            : Alternate(spelled, composed);
        if (profile.DecimalMark is not { } mark)
        {
            return plain;
        }

        var wholes = words.Cardinals(whole, Form.Any.And(mark.Gender)).Take(2);
        return Alternate(Join(Pairs(wholes, mark.Wordings(plurals.Of(whole), Form.Any), Unit.Fill), fractions), plain);
    }

    private IEnumerable<string> Negative(string written, Form wanted) =>
        notation.Parse(written) is not { Value: > 0 } figure ? []
        : figure.Fraction != "" && Minus() is { } minus ? Join([minus], Decimal(figure, wanted))
        : words.Cardinals(-figure.Value, wanted);

    private string? Minus() => words.Counted(-5).FirstOrDefault()?.Split(' ') is [var minus, var five]
        && words.Counted(5).Contains(five) ? minus : null;

    /// <summary>A falling pair is a score or a code. With no word for the dash, a label would lack a spoken word.</summary>
    private IEnumerable<string> Range(string low, string high, Dot dot, Form wanted)
    {
        if (notation.Parse(low) is not { } from || notation.Parse(high) is not { } to || from.Value >= to.Value
            || dot == Dot.WithinSentence)
        {
            return [];
        }

        return Join(Dotted(low, from, Dot.None, wanted).Take(4), profile.Range, Dotted(high, to, Dot.None, wanted).Take(4));
    }

    private IEnumerable<string> Digits(string digits) => Join([.. digits.Select(digit => words.Counted(digit - '0'))]);

    [GeneratedRegex("^(?<hour>[01]?[0-9]|2[0-4])[:.](?<minute>[0-5][0-9])$")]
    private static partial Regex TimeOfDay();
}
