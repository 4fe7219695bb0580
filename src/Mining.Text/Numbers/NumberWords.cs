using System.Text.RegularExpressions;
using Mining.Text.Writing;

namespace Mining.Text.Numbers;

/// <summary>The words for a value in one language, likeliest first: ICU's, corrected and inflected by the profile.</summary>
internal sealed class NumberWords(IcuRules? rules, NumberProfile profile, LabelSpelling spelling)
{
    private readonly FormTable cardinalForms = new(profile.CardinalForms);
    private readonly FormTable ordinalForms = new(profile.OrdinalForms);
    private readonly FormTable ordinalWords = new(profile.Ordinals.ToDictionary(row => row.Key, row => new[] { row.Value }));
    private readonly (Regex Wrong, string Right)[] corrections =
        [.. profile.Corrections.Select(row => (new Regex(row.Key), row.Value))];
    private readonly (Regex Pattern, string[] Others)[] variants =
        [.. profile.Variants.Select(row => (new Regex(row.Key), row.Value))];

    // Financial rule sets differ in writing alone, and those for days are the names of a lunar calendar.
    private readonly ILookup<Kind, string> ruleSets = (rules?.RuleSets ?? [])
        .Where(set => !set.Contains("financial") && !set.EndsWith("-latn", StringComparison.Ordinal) && !set.Contains("days"))
        .ToLookup(set => set.Contains("ordinal") ? Kind.Ordinal : set.Contains("year") ? Kind.Year : Kind.Cardinal);

    private enum Kind
    {
        Cardinal,
        Ordinal,
        Year,
    }

    /// <summary>The plain counting word, alone in its list unless there is none.</summary>
    public IEnumerable<string> Counted(double value) => Spell(value, Kind.Cardinal).Take(1);

    public IEnumerable<string> Cardinals(double value)
    {
        List<string> spelled = [.. Spell(value, Kind.Cardinal)];
        return spelled.Concat(spelled.Take(double.IsInteger(value) ? 1 : 0).SelectMany(cardinalForms.Forms)).Distinct();
    }

    public IEnumerable<string> Ordinals(double value)
    {
        List<string> spelled = [.. Spell(value, Kind.Ordinal).Concat(Counted(value).SelectMany(ordinalWords.WholeForms))];
        return spelled.Concat(spelled.Take(1).SelectMany(ordinalForms.Forms)).Distinct();
    }

    public IEnumerable<string> Years(double value) => Spell(value, Kind.Year);

    /// <summary>The word for the decimal mark, where the language reads a fraction as "zero point five".</summary>
    public IEnumerable<string> DecimalMark() =>
        from half in Counted(0.5)
        from five in Counted(5)
        let words = half.Split(' ')
        where words.Length == 3 && words[2] == five
        select words[1];

    /// <summary>The reading itself, then the other ways in which people say it.</summary>
    public IEnumerable<string> WithVariants(string reading) =>
        variants.Aggregate(
            Enumerable.Repeat(reading, 1),
            (known, variant) => known
                .SelectMany(said => variant.Others.Select(other => variant.Pattern.Replace(said, other)).Prepend(said))
                .Distinct());

    /// <summary>A rule set answers in digits for a value that it does not cover.</summary>
    private IEnumerable<string> Spell(double value, Kind kind) =>
        ruleSets[kind]
            .Select(set => rules!.Format(value, set))
            .Where(written => !written.Any(char.IsDigit))
            .Select(written => string.Join(' ', spelling.Words(written)))
            .Select(reading => corrections.Aggregate(reading, (text, rule) => rule.Wrong.Replace(text, rule.Right)))
            .Where(reading => reading != "")
            .Distinct();
}
