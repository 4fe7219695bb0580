using System.Text.RegularExpressions;

namespace Mining.Text.Profiles;

/// <summary>
/// Spells whole numbers by a profile's own rules, for a language that ICU lacks. A rule serves from its number up to the next
/// rule's: "100: {count} hundred[ and {rest}]".
/// </summary>
internal sealed partial class OwnNumbers(IEnumerable<(long From, string Template)> rules)
{
    public const string Count = "{count}";
    public const string Rest = "{rest}";

    // Of two rules for one number, that of the extending profile stands later and wins.
    private readonly (long From, string Template)[] rules = [.. rules.OrderBy(rule => rule.From)];

    /// <summary>The words, or null for a number that the rules do not reach.</summary>
    public string? Spell(long value)
    {
        var (from, template) = rules.LastOrDefault(rule => rule.From <= value);
        if (template is null)
        {
            return null;
        }

        var counts = template.Contains(Count) && from > 1;
        var (count, rest) = counts ? Math.DivRem(value, from) : (1, value - from);
        if (rest > 0 && (rest >= from || !template.Contains(Rest)) || (counts && count >= Math.Max(from, 10)))
        {
            return null;
        }

        var (countWords, restWords) = (counts ? Spell(count) : "", rest > 0 ? Spell(rest) : "");
        return countWords is null || restWords is null
            ? null
            : Optional().Replace(template, rest > 0 ? "$1" : "").Replace(Count, countWords).Replace(Rest, restWords);
    }

    [GeneratedRegex(@"\[([^\]]*)\]")]
    private static partial Regex Optional();
}
