using System.Text;
using Mining.Text.Phonetics;
using Mining.Text.Profiles;

namespace Mining.Text.Pronunciation;

/// <summary>Reads a word from left to right. At each place the longest letters win that have a rule whose context fits.</summary>
internal sealed class SoundRules(IReadOnlyDictionary<string, SoundRule[]> rules, LabelSpelling spelling)
{
    private const int MostVariants = 4;

    private readonly ILookup<char, (string Letters, SoundRule Rule)> byFirst = rules
        .SelectMany(row => row.Value, (row, rule) => (Letters: spelling.InMainScript(spelling.Plain(row.Key)), Rule: rule))
        .Where(row => row.Letters != "").OrderByDescending(row => row.Letters.Length).ToLookup(row => row.Letters[0]);

    /// <summary>The word's pronunciations, or none when one of its letters has no rule.</summary>
    public List<string[]> Of(string written)
    {
        var word = string.Concat(written.Select(WithAccentApart));
        List<string[]> variants = [[]];
        for (var at = 0; at < word.Length;)
        {
            var (letters, rule) = byFirst[word[at]].FirstOrDefault(row => word.AsSpan(at).StartsWith(row.Letters)
                && row.Rule.Follows?.IsMatch(word, at) != false
                && row.Rule.Precedes?.IsMatch(word, at + row.Letters.Length) != false);
            if (rule is not null)
            {
                variants =
                    [.. rule.Say.SelectMany(_ => variants, (phones, start) => (string[])[.. start, .. phones])
                        .Take(MostVariants)];
            }
            else if (word[at] != '\'')
            {
                return [];
            }

            at += letters?.Length ?? 1;
        }

        return [.. variants.Select(Ipa.WithTonesAfterVowels)];
    }

    /// <summary>A letter with no rule of its own is read in two parts where its accent has one, as a tone mark may.</summary>
    private string WithAccentApart(char letter) =>
        !byFirst.Contains(letter) && !char.IsSurrogate(letter)
        && $"{letter}".Normalize(NormalizationForm.FormD) is [_, .., var accent] parts && byFirst.Contains(accent)
            ? parts[..^1].Normalize() + accent
            : $"{letter}";
}
