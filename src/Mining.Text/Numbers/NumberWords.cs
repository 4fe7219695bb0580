using Mining.Text.Icu;
using Mining.Text.Profiles;

namespace Mining.Text.Numbers;

/// <summary>The words for a value in one language, likeliest first: ICU's, corrected and inflected by the profile.</summary>
internal sealed class NumberWords(IcuRules? rules, NumberProfile profile, LabelSpelling spelling)
{
    private readonly FormTable cardinalForms = new(profile.CardinalForms, profile.CardinalColumns);
    private readonly FormTable ordinalForms = new(profile.OrdinalForms, profile.OrdinalColumns);
    private readonly FormTable ordinalWords = new(profile.Ordinals, []);
    private readonly OwnNumbers? own = profile.Words.Length > 0 ? new(profile.Words) : null;

    // Financial rule sets differ in writing alone, and those for days are the names of a lunar calendar.
    private readonly ILookup<string, (string Name, Form Form)> ruleSets = (rules?.RuleSets ?? [])
        .Where(set => !set.Contains("financial") && !set.EndsWith("-latn", StringComparison.Ordinal) && !set.Contains("days"))
        .ToLookup(
            set => set.Contains(Form.Ordinal) ? Form.Ordinal : set.Contains(Form.Year) ? Form.Year : Form.Cardinal,
            set => (set, Form.Named(set)));

    /// <summary>The plain counting word, alone in its list unless there is none.</summary>
    public IEnumerable<string> Counted(double value) => Spell(value, Form.Cardinal).Take(1).Select(reading => reading.Words);

    public IEnumerable<string> Cardinals(double value, Form wanted) => wanted.Order(
        Spell(value, Form.Cardinal).Concat(double.IsInteger(value) ? Counted(value).SelectMany(cardinalForms.Forms) : []));

    public IEnumerable<string> Ordinals(double value, Form wanted)
    {
        List<(string Words, Form Form)> spelled = profile.Ordinals.Count == 0
            ? [.. Spell(value, Form.Ordinal)]
            :
            [
                .. from cardinal in Counted(value).Select(Split)
                   from tail in ordinalWords.WholeForms(cardinal.Tail)
                   select (Corrected(cardinal.Head + tail), Form.Any),
            ];
        var inflected = from first in spelled.Take(1).Select(reading => Split(reading.Words))
                        from form in ordinalForms.Forms(first.Tail)
                        select (first.Head + form.Words, form.Form);
        return wanted.Order(spelled.Concat(inflected));
    }

    public IEnumerable<string> Years(double value) => Spell(value, Form.Year).Select(reading => reading.Words);

    /// <summary>The word for the decimal mark, where ICU reads a fraction as "zero point five".</summary>
    public IEnumerable<string> DecimalMark() =>
        from half in Counted(0.5)
        from five in Counted(5)
        let words = half.Split(' ')
        where words.Length == 3 && words[2] == five
        select words[1];

    /// <summary>The reading itself, then the other ways in which people say it.</summary>
    public IEnumerable<string> WithVariants(string reading) =>
        profile.Variants.Aggregate(
            Enumerable.Repeat(reading, 1),
            (known, variant) => known
                .SelectMany(said => variant.Others.Select(other => variant.Pattern.Replace(said, other)).Prepend(said))
                .Distinct());

    public string Corrected(string reading) =>
        profile.Corrections.Aggregate(reading, (text, rule) => rule.Wrong.Replace(text, rule.Right));

    private (string Head, string Tail) Split(string reading) =>
        profile.OrdinalTail?.Match(reading) is { Success: true } tail ? (reading[..tail.Index], tail.Value) : ("", reading);

    /// <summary>A rule set answers in digits for a value that it does not cover.</summary>
    private IEnumerable<(string Words, Form Form)> Spell(double value, string kind)
    {
        IEnumerable<(string Words, Form Form)> written =
            own is null ? ruleSets[kind].Select(set => (rules!.Format(value, set.Name), set.Form))
            : kind == Form.Cardinal && double.IsInteger(value) ? [(own.Spell((long)value) ?? "", Form.Any)]
            : [];
        return written.Where(reading => reading.Words != "" && !reading.Words.Any(char.IsDigit))
            .Select(reading => (Corrected(spelling.Phrase(reading.Words)), reading.Form));
    }
}
