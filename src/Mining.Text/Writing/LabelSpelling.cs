using System.Text.RegularExpressions;

namespace Mining.Text.Writing;

/// <summary>Spells words as labels do: composed, in lower case, with no punctuation but an inner apostrophe.</summary>
internal sealed partial class LabelSpelling(string language)
{
    private readonly bool hasDotlessI = language is "tr" or "az";

    public IReadOnlyList<string> Words(string text) =>
        [.. Word().Matches(Invisible().Replace(text, "")).Select(word => Spell(word.Value))];

    public string Spell(string word)
    {
        var composed = word.Normalize().Replace('’', '\'').Replace('İ', 'i');
        return (hasDotlessI ? composed.Replace('I', 'ı') : composed).ToLowerInvariant().Normalize();
    }

    [GeneratedRegex(@"[\p{L}\p{Nd}][\p{L}\p{M}\p{Nd}\p{Cf}]*(?:['’][\p{L}\p{Nd}][\p{L}\p{M}\p{Nd}\p{Cf}]*)*")]
    public static partial Regex Word();

    [GeneratedRegex(@"\p{Cf}")]
    private static partial Regex Invisible();
}
