using System.Globalization;
using System.Text.RegularExpressions;
using Mining.Text.Icu;
using Mining.Text.Profiles;
using Mining.Text.Writing;

namespace Mining.Text.Speaking;

/// <summary>The units and currencies that every language has, in ICU's words.</summary>
internal sealed partial class KnownUnits(string locale, IcuPlurals plurals, LabelSpelling spelling)
{
    // Seconds are left out: "s" is a word in too many languages.
    private static readonly (string Name, string Symbols)[] Measures =
    [
        ("percent", "% ％ ٪"), ("permille", "‰"), ("celsius", "°C ℃ ºC °С"), ("fahrenheit", "°F ℉"), ("degree", "°"),
        ("kilometer", "km"), ("meter", "m"), ("centimeter", "cm"), ("millimeter", "mm"), ("kilometer-per-hour", "km/h"),
        ("meter-per-second", "m/s"), ("mile-per-hour", "mph"), ("square-meter", "m² m2"), ("square-kilometer", "km² km2"),
        ("cubic-meter", "m³ m3"), ("hectare", "ha"), ("kilogram", "kg"), ("gram", "g"), ("milligram", "mg"), ("liter", "l"),
        ("milliliter", "ml"), ("hour", "h"), ("minute", "min"), ("kilowatt", "kW"), ("megawatt", "MW"),
        ("kilowatt-hour", "kWh"), ("megahertz", "MHz"), ("kilohertz", "kHz"), ("hectopascal", "hPa"), ("megabyte", "MB"),
        ("gigabyte", "GB"),
    ];

    // ICU says "US dollars" where people say "dollars". The noun is what the name shares with that of a namesake in another
    // country, or else the word with a known root.
    private static readonly (string Code, string Symbols, string Namesake, string Root)[] Currencies =
    [
        ("EUR", "€", "", ""), ("USD", "$ US$", "CAD", "dol"), ("GBP", "£", "GIP", ""), ("CHF", "", "DJF", "fran"),
        ("JPY", "¥", "", "^[yji]en"), ("CZK", "Kč", "DKK", ""), ("SEK", "", "NOK", ""), ("NOK", "", "SEK", ""),
        ("DKK", "", "NOK", ""), ("PLN", "zł", "", "zlot"), ("HUF", "Ft", "", "orint"), ("RON", "", "MDL", ""),
        ("RUB", "₽", "BYN", "rub"), ("UAH", "₴", "", "r[iy]v"), ("TRY", "₺ TL", "", "^lir"), ("RSD", "", "DZD", "dinar"),
        ("BGN", "", "", "^le[vw]"), ("INR", "₹", "NPR", "rup"),
    ];

    // Currencies whose signs are letters that stand before the amount. Only a profile has their words.
    private static readonly string[] OtherCurrencies = "IDR MYR KES TZS UGX ZAR ETB PKR LKR NPR".Split(' ');

    public static bool IsMoney(string symbol) =>
        symbol.Any(sign => char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol) || OtherCurrencies.Contains(symbol)
        || Currencies.Any(money => money.Code == symbol || money.Symbols.Split(' ').Contains(symbol));

    /// <summary>
    /// Each symbol, the language's own among them, with its unit. ICU is asked for the words at their first use.
    /// </summary>
    public IEnumerable<(string Symbol, Lazy<Unit?> Unit)> All()
    {
        if (IcuLocale.Culture(locale) is not { } culture)
        {
            yield break;
        }

        foreach (var (name, symbols) in Measures)
        {
            var own = Amount().Replace(IcuUnits.Format(locale, $"unit/{name}", 5, inFull: false), "").Trim();
            var unit = new Lazy<Unit?>(() => Of(number => [Name($"unit/{name}", number)], $"{symbols} {own}"));
            foreach (var symbol in symbols.Split(' ').Append(own))
            {
                yield return (symbol, unit);
            }
        }

        var home = CultureInfo.CreateSpecificCulture(culture.Name) is { Name: not "", IsNeutralCulture: false } country
            ? new RegionInfo(country.Name)
            : null;
        foreach (var (code, symbols, namesake, root) in Currencies)
        {
            var unit = new Lazy<Unit?>(() =>
                Of(number => Money(code, namesake, root, number), code) is { } money ? money with { IsMoney = true } : null);
            var local = home?.ISOCurrencySymbol == code ? home.CurrencySymbol : "";
            foreach (var symbol in symbols.Split(' ').Append(code).Append(local))
            {
                yield return (symbol, unit);
            }
        }
    }

    /// <summary>Where it lacks a name ICU gives the symbol, which is no word.</summary>
    private Unit? Of(Func<double, string[]> wordings, string symbols)
    {
        var forms = plurals.Samples.ToDictionary(sample => sample.Category, sample => wordings(sample.Number));
        var unnamed = symbols.Split(' ')
            .Where(symbol => symbol.Length < 3 || !symbol.All(char.IsLower) || symbol is "min" or "mph")
            .Select(spelling.Phrase).Append("").ToHashSet();
        forms.TryAdd(Unit.AnyCount, forms.Values.First());
        return forms.Values.Any(names => unnamed.Contains(names[^1].Replace($"{Unit.Number}", "").Trim())) ? null : new(forms);
    }

    private string[] Money(string code, string namesake, string root, double number)
    {
        var name = Name($"currency/{code}", number);
        var other = namesake == "" ? [] : Name($"currency/{namesake}", number).Split(' ');
        var words = name.Split(' ');
        string[] Keeping(Func<string, bool> keep) => [.. words.Where(word => word == $"{Unit.Number}" || keep(word))];
        var noun = Keeping(other.Contains) is { Length: > 1 } shared
            ? shared
            : Keeping(word => root != "" && Regex.IsMatch(Letters.Bare(IcuScripts.Latin(word)), root));
        return noun.Length > 1 && noun.Length < words.Length ? [string.Join(' ', noun), name] : [name];
    }

    private string Name(string unit, double number) => spelling.Wording(
        Amount().Replace(IcuUnits.Format(locale, unit, number, inFull: true), $"{Unit.Number}", count: 1));

    [GeneratedRegex(@"(?<!\p{L})[0-9]+(?:[.,٫][0-9]+)?")]
    private static partial Regex Amount();
}
