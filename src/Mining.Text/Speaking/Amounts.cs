using System.Globalization;
using Mining.Text.Icu;
using Mining.Text.Numbers;
using Mining.Text.Profiles;
using static Mining.Text.Numbers.Readings;

namespace Mining.Text.Speaking;

/// <summary>How many pieces make one token, and its readings.</summary>
internal readonly record struct SpokenToken(int Count, IEnumerable<string> Readings)
{
    /// <summary>Whether the dot after it is its own, and need not end the sentence.</summary>
    public bool OwnsDot { get; init; }
}

/// <summary>
/// Reads a number with its unit, each agreeing with the other. They stay two tokens, so that the audio chooses the form of
/// each, unless speech has them in another order than writing: "$5 million", "5,50 €".
/// </summary>
internal sealed class Amounts(NumberReader numbers, Units units, IcuPlurals plurals)
{
    private const double Many = 1e6;

    /// <summary>An amount after its sign, as in "$5" and Turkish "%5".</summary>
    public SpokenToken? AfterSign(IReadOnlyList<RawToken> pieces, int at, Func<int, Form> formAt)
    {
        if (units.At(pieces, at) is not { } sign || at + sign.Count >= pieces.Count)
        {
            return null;
        }

        var (next, gap) = (at + sign.Count, pieces[at + sign.Count - 1].Gap);
        var leads = (sign.Unit.IsMoney && gap.IsSpace) || (sign.Symbol == "%" && gap.Text == "");
        var (digits, suffix) = MixedWords.SplitSuffix(pieces[next].Shape);
        if (!leads || numbers.Count(digits) is not { } count)
        {
            return null;
        }

        var form = formAt(next).And(Form.Cardinal);
        if (sign.Unit.IsMoney && pieces[next].Gap.IsSpace && ScaleAt(pieces, next + 1, count, form, afterSign: true) is { } scale)
        {
            var amount = Join(numbers.Readings(digits, Dot.None, form.And(scale.Gender)), scale.Saying.Readings);
            return new(sign.Count + 1 + scale.Saying.Count, Pairs(amount, Wordings(sign.Unit, Many, form), Unit.Fill));
        }

        var readings = Whole(digits, count, sign.Unit, form);
        return new(sign.Count + 1, suffix == "" ? readings : readings.Select(reading => reading + suffix));
    }

    /// <summary>A number with a scale or unit after it. It gives nothing for a number with neither.</summary>
    public IEnumerable<SpokenToken> BeforeUnit(IReadOnlyList<RawToken> pieces, int at, Form form)
    {
        var (written, gap) = (pieces[at].Shape, pieces[at].Gap);
        if (!(gap.IsSpace || gap.Text.Trim() is ",-" or ",–" or ".-") || numbers.Count(written) is not { } count)
        {
            return [];
        }

        form = form.And(Form.Cardinal);
        if (ScaleAt(pieces, at + 1, count, form, afterSign: false) is { } scale)
        {
            var next = at + 1 + scale.Saying.Count;
            SpokenToken[] amount = [new(1, numbers.Readings(written, Dot.None, form.And(scale.Gender))), scale.Saying];
            return pieces[next - 1].Gap.Text.TrimStart('.') is "" or " " or "\u00A0" && units.At(pieces, next) is { } last
                ? [.. amount, Alone(last, Wordings(last.Unit, Many, form))]
                : amount;
        }

        if (units.At(pieces, at + 1) is not { } unit)
        {
            return [];
        }

        var wordings = Wordings(unit.Unit, count.Value, form).ToList();
        return HasCents(written, count, unit.Unit) || wordings.Exists(wording => wording.IndexOf(Unit.Number) > 0)
            ? [new(1 + unit.Count, Whole(written, count, unit.Unit, form)) { OwnsDot = unit.Symbol.EndsWith('.') }]
            : [new(1, numbers.Readings(written, Dot.None, Before(unit.Unit, form))), Alone(unit, wordings)];
    }

    /// <summary>A unit with no number before it.</summary>
    public SpokenToken Alone(WrittenUnit unit) => Alone(unit, Wordings(unit.Unit, 5, Form.Any));

    private static SpokenToken Alone(WrittenUnit unit, IEnumerable<string> wordings) =>
        new(unit.Count, wordings.Select(wording => Unit.Fill("", wording))) { OwnsDot = unit.Symbol.EndsWith('.') };

    /// <summary>Before a noun most languages have "ein" or "un", and not the word that they count with.</summary>
    private static Form Before(Unit unit, Form form) => form.And(unit.Gender ?? "masculine");

    private bool HasCents(string written, Figure count, Unit unit) =>
        unit.IsMoney && count.Fraction.Length == 2 && numbers.Notation.Parse(written) is not null;

    private IEnumerable<string> Whole(string written, Figure count, Unit unit, Form form)
    {
        var plain = Pairs(numbers.Readings(written, Dot.None, Before(unit, form)), Wordings(unit, count.Value, form), Unit.Fill);
        if (!HasCents(written, count, unit))
        {
            return plain;
        }

        var wholes = numbers.Readings(count.Whole, Dot.None, Before(unit, form)).ToList();
        var amount = Pairs(wholes, Wordings(unit, NumberReader.Value(count.Whole), form), Unit.Fill).ToList();
        var cents = numbers.Words.Counted(NumberReader.Value(count.Fraction)).ToList();
        return count.Fraction == "00" ? amount
            : count.Whole == "0"
                ? Alternate(Pairs(cents, unit.Cents.Where(words => !words.Contains(Unit.Number)), Unit.Fill), plain)
            : Alternate(
                Join(amount, Pairs(cents, unit.Cents, Unit.Fill)), Join(amount, cents), plain, Join(wholes.Take(1), cents));
    }

    private IEnumerable<string> Wordings(Unit unit, double count, Form form)
    {
        // After a genitive, two and three take the same form as five, and one takes the form that fractions do.
        var isGenitive = form.Names.Contains("genitive") && double.IsInteger(count);
        return unit.Wordings(
            plurals.Of(!isGenitive ? count : plurals.Of(count) == "one" ? 1.5 : 5), double.IsInteger(count) ? form : Form.Any);
    }

    /// <summary>"Million" or its abbreviation, with the gender that it asks of the number before it.</summary>
    private (SpokenToken Saying, string? Gender)? ScaleAt(
        IReadOnlyList<RawToken> pieces, int at, Figure count, Form form, bool afterSign)
    {
        if (at >= pieces.Count)
        {
            return null;
        }

        var unit = afterSign && units.Find(Units.AfterCurrency + pieces[at].Text) is { } money
            ? new WrittenUnit(money, 1, "")
            : units.At(pieces, at);
        if (unit is not null && units.IsScale(unit.Unit))
        {
            return (Alone(unit, Wordings(unit.Unit, count.Value, form)), unit.Unit.Gender ?? "masculine");
        }

        if (units.Scale(pieces[at].Word) is not { } scale)
        {
            return null;
        }

        // ICU shows the gender where it spells one or two of them.
        bool Agrees(string gender) => ((int[])[1, 2]).All(number =>
            numbers.Words.Counted(number * scale).FirstOrDefault("").Split(' ') is not [var first, _]
            || numbers.Readings(number.ToString(CultureInfo.InvariantCulture), Dot.None, Form.Named(gender))
                .FirstOrDefault() == first);
        return (new(1, [pieces[at].Word]), ((string[])["masculine", "feminine", "neuter"]).FirstOrDefault(Agrees));
    }
}
