using Mining.Text.Icu;
using Mining.Text.Numbers;
using Mining.Text.Profiles;

namespace Mining.Text.Speaking;

/// <summary>A unit as it is written in a text.</summary>
internal sealed record WrittenUnit(Unit Unit, int Count, string Symbol);

/// <summary>A language's units, the profile's over ICU's, and the words for thousands and millions.</summary>
internal sealed class Units
{
    /// <summary>Before a symbol in a profile, it limits the symbol to amounts after a currency sign: "£5m".</summary>
    public const char AfterCurrency = '¤';

    private const double Myriad = 1e4;
    private const double Lakh = 1e5;
    private const double Crore = 1e7;

    private readonly SymbolTable<Lazy<Unit?>> symbols;
    private readonly Dictionary<string, Unit> byWord = [];
    private readonly Dictionary<string, double> scales = [];
    private readonly HashSet<string> own;

    public Units(string locale, LanguageProfile profile, IcuPlurals plurals, NumberWords numbers, LabelSpelling spelling)
    {
        symbols = new(spelling);
        own = [.. profile.Units.Keys.Select(spelling.InMainScript)];
        foreach (var (symbol, unit) in new KnownUnits(locale, plurals, spelling).All())
        {
            symbols.Add(symbol, unit);
        }

        foreach (var written in profile.Units.GroupBy(row => row.Value, row => row.Key))
        {
            var unit = written.Key with
            {
                Forms = written.Key.Forms.ToDictionary(row => row.Key, row => row.Value.Select(spelling.Wording).ToArray()),
                IsMoney = written.Any(KnownUnits.IsMoney),
            };
            written.ToList().ForEach(symbol => symbols.Add(symbol, new(unit)));
            unit.All.ToList().ForEach(wording => byWord.TryAdd(wording.Split(' ')[^1], unit));
        }

        foreach (var scale in (double[])[1e3, 1e6, 1e9, 1e12, Lakh, Crore])
        {
            var readings = ((int[])[1, 2, 5]).SelectMany(count => numbers.Cardinals(count * scale, Form.Any));
            readings.Select(reading => reading.Split(' ')[^1]).ToList().ForEach(word => scales.TryAdd(word, scale));
        }

        // Where a number is one word, as Hungarian "ötmillió" is, the scale is what follows its count.
        foreach (var scale in (double[])[1e6, 1e9, Myriad, Myriad * Myriad])
        {
            var (five, whole) = (numbers.Counted(5).FirstOrDefault(""), numbers.Counted(5 * scale).FirstOrDefault(""));
            if (whole.StartsWith(five, StringComparison.Ordinal))
            {
                scales.TryAdd(whole[five.Length..].Trim(), scale);
            }
        }
    }

    public WrittenUnit? At(IReadOnlyList<RawToken> pieces, int at) =>
        symbols.At(pieces, at) is ({ Value: { } unit }, var count, var symbol) ? new(unit, count, symbol) : null;

    public Unit? Find(string symbol) => symbols.Find(symbol)?.Value;

    /// <summary>Whether letters that touch a number are a unit, as in "5km".</summary>
    public bool Begins(string letters) => symbols.Begins(letters) || Find(AfterCurrency + letters) is not null;

    /// <summary>Whether a symbol is read as its unit with no number before it. Short ones, and ICU's, may be words.</summary>
    public bool StandsAlone(string symbol) =>
        !symbol.Any(char.IsLetter) || (symbol.TrimEnd('.').Length > 1 && own.Contains(symbol));

    /// <summary>The profile's unit that a word spells out.</summary>
    public Unit? Named(string word) => byWord.GetValueOrDefault(word);

    /// <summary>The value of a word such as "million", or null for any other.</summary>
    public double? Scale(string word) => word != "" && scales.TryGetValue(word, out var scale) ? scale : null;

    public bool IsScale(Unit unit) => unit.All.Any(wording => Scale(wording.Split(' ')[^1]) is not null);
}
