using System.Globalization;
using System.Text.RegularExpressions;

namespace Mining.Text.Numbers;

/// <summary>Tells from a number's writing how it may be said. Writing that it does not know has no readings.</summary>
internal sealed partial class NumberReader(NumberWords words, NumberNotation notation, IReadOnlyList<string> rangeWords)
{
    /// <summary>Each further reading slows the search, and gives it one more chance to hear what was not said.</summary>
    public const int MostReadings = 12;

    /// <summary>The readings of a run of characters with digits in it, likeliest first.</summary>
    public IReadOnlyList<string> Readings(string written, Dot dot) =>
        [.. Plain(written, dot).SelectMany(words.WithVariants).Distinct().Take(MostReadings)];

    private static IEnumerable<string> Join(params IEnumerable<string>[] parts) =>
        parts.Aggregate((heads, tails) => heads.SelectMany(_ => tails, (head, tail) => $"{head} {tail}".Trim()));

    /// <summary>Takes from both in turn, so that the cap leaves some of each.</summary>
    private static IEnumerable<string> Alternate(IEnumerable<string> first, IEnumerable<string> second) =>
        first.Index().Concat(second.Index()).OrderBy(reading => reading.Index).Select(reading => reading.Item);

    private static double Value(string digits) => double.Parse(digits, CultureInfo.InvariantCulture);

    private IEnumerable<string> Plain(string written, Dot dot) =>
        notation.Parse(written) is { } figure ? Dotted(written, figure, notation.HasOrdinalDot ? dot : Dot.None)
        : written[0] is '-' or '−' or '–' ? Negative(written[1..])
        : TimeOfDay().Match(written) is { Success: true } time ? Time(time.Groups["hour"].Value, time.Groups["minute"].Value)
        : written.Split('-', '–') is [var low, var high] && high is [>= '0' and <= '9', ..] ? Range(low, high, dot)
        : Affixed().Match(written) is { Success: true } affixed ? WithLetters(affixed)
        : [];

    private IEnumerable<string> Dotted(string written, Figure figure, Dot dot) =>
        figure.Fraction != "" ? Decimal(figure)
        : dot == Dot.WithinSentence ? words.Ordinals(figure.Value)
        : dot == Dot.MayEndSentence ? Alternate(Whole(written, figure), words.Ordinals(figure.Value))
        : Whole(written, figure);

    private IEnumerable<string> Whole(string written, Figure figure)
    {
        var cardinals = words.Cardinals(figure.Value);
        return written switch
        {
            ['0', _] => cardinals.Take(1).Concat(Digits(written)).Concat(cardinals),
            ['0', _, ..] => Digits(written),
            { Length: 4 } when figure.Value is >= 1100 and < 2100 => words.Years(figure.Value).Concat(cardinals),

            // Plain spaces may as well part several numbers.
            _ when written.Contains(' ') && !written.Contains(" 0") =>
                Alternate(cardinals, Join([.. written.Split(' ').Select(Group)])),
            _ => cardinals,
        };
    }

    private IEnumerable<string> Decimal(Figure figure)
    {
        // ICU drops the zero of "2.50", and never reads the fraction as one number.
        var fractions = Group(figure.Fraction).Concat(Digits(figure.Fraction)).Distinct();
        var composed = Join(words.Cardinals(Value(figure.Whole)).Take(2), words.DecimalMark(), fractions);
        var spelled = words.Cardinals(figure.Value);
        return figure.Fraction[^1] == '0' ? composed.Concat(spelled) : Alternate(spelled, composed);
    }

    private IEnumerable<string> Negative(string written) =>
        notation.Parse(written) is { Value: > 0 } figure ? words.Cardinals(-figure.Value) : [];

    private IEnumerable<string> Time(string hour, string minute)
    {
        var hours = words.Cardinals(Value(hour));
        return minute == "00" ? Alternate(hours, Join(hours.Take(1), Digits(minute)))
            : Join(hours.Take(3), Group(minute).Concat(words.Cardinals(Value(minute)).Take(2)).Distinct());
    }

    /// <summary>A falling pair is a score or a code. With no word for the dash, a label would lack a spoken word.</summary>
    private IEnumerable<string> Range(string low, string high, Dot dot)
    {
        if (notation.Parse(low) is not { } from || notation.Parse(high) is not { } to || from.Value >= to.Value
            || dot == Dot.WithinSentence)
        {
            return [];
        }

        var lows = Dotted(low, from, Dot.None).Take(4).Index();
        var highs = Dotted(high, to, Dot.None).Take(4).Index();
        return lows
            .SelectMany(_ => highs, (start, end) => (Rank: start.Index + end.Index, Start: start.Item, End: end.Item))
            .OrderBy(pair => pair.Rank)
            .SelectMany(pair => Join([pair.Start], rangeWords, [pair.End]));
    }

    /// <summary>An ordinal as the language writes it ("21st"), or a number with the end of its last word ("5-го").</summary>
    private IEnumerable<string> WithLetters(Match affixed)
    {
        var value = Value(affixed.Groups["digits"].Value);
        var ending = affixed.Groups["ending"].Value;
        bool Fits(string reading) => reading.EndsWith(ending, StringComparison.Ordinal);

        var ordinals = words.Ordinals(value);
        return affixed.Groups["hyphen"].Success ? ordinals.Concat(words.Cardinals(value)).Where(Fits)
            : !notation.WritesOrdinal(affixed.Value, value) ? []
            : ordinals.Any(Fits) ? ordinals.Where(Fits)
            : ordinals;
    }

    /// <summary>Digits as one number, unless a leading zero makes each count.</summary>
    private IEnumerable<string> Group(string digits) =>
        !digits.All(char.IsAsciiDigit) ? [] : digits[0] == '0' ? Digits(digits) : words.Counted(Value(digits));

    private IEnumerable<string> Digits(string digits) => Join([.. digits.Select(digit => words.Counted(digit - '0'))]);

    [GeneratedRegex("^(?<hour>[01]?[0-9]|2[0-4])[:.](?<minute>[0-5][0-9])$")]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"^(?<digits>[0-9]{1,9})(?:(?<hyphen>-)|[.'])?(?<ending>\p{L}{1,4})$")]
    private static partial Regex Affixed();
}
