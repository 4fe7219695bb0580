using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Mining.Text.Pronunciation;

/// <summary>
/// Reads espeak-ng's IPA as phones: one letter each, with the marks that change its sound. Diphthongs and affricates
/// fall into their parts, so that a model can hear one that its donors lack.
/// </summary>
internal static partial class Ipa
{
    public const char Long = 'ː';
    public const char Raised = '\u031D';
    public const char Voiceless = '\u030A';
    private const string Marks = "ːʲʰ\u0303\u031D\u030A";

    public static string[] Phones(string ipa)
    {
        var phones = new List<string>();
        foreach (var phoneme in LanguageFlag().Replace(ipa, "_").Split('_', ' '))
        {
            var first = phones.Count;
            foreach (var letter in Letters(phoneme))
            {
                var continues = phones.Count > first;
                if (continues && (Marks.Contains(letter) || phones[^1][0] == letter))
                {
                    var mark = Marks.Contains(letter) ? letter : Long;
                    phones[^1] += phones[^1].Contains(mark) ? "" : mark;
                }
                else if (Articulation.Knows(letter))
                {
                    phones.Add(letter.ToString());
                }
            }
        }

        return [.. phones];
    }

    /// <summary>The phones that a user wrote, in IPA or in the symbols of the profile's phone map.</summary>
    public static string[] Written(string text, IReadOnlyDictionary<string, string[]> map, Action<string> complain)
    {
        var phones = new List<string>();
        foreach (var symbol in text.Trim('/', '[', ']', ' ').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            // The map is applied to every pronunciation later, so here it only translates what is not IPA.
            var isIpa = symbol.All(letter => !char.IsUpper(letter)) && IsIpa(symbol);
            var mapped = isIpa ? null : map.GetValueOrDefault(symbol);
            if (mapped is null && !IsIpa(symbol.ToLowerInvariant()))
            {
                complain($"'{symbol}' is not IPA. Write it in IPA, or say what it stands for under 'phones'.");
            }

            phones.AddRange(mapped ?? Phones(symbol.ToLowerInvariant()));
        }

        return [.. phones];
    }

    private static bool IsIpa(string symbol) =>
        Letters(symbol).All(letter => Articulation.Knows(letter) || letter is '.' or '\'' or '‿'
            || char.GetUnicodeCategory(letter)
                is UnicodeCategory.NonSpacingMark or UnicodeCategory.ModifierLetter or UnicodeCategory.ModifierSymbol)

        // A letter of the spelling, such as "š", would pass for a phone with a tone.
        && !symbol.Any(letter => $"{letter}".Normalize(NormalizationForm.FormD) is [var plain, _, ..]
            && letter != 'ç' && !"aeiouy".Contains(plain));

    private static string Letters(string phoneme) =>
        phoneme.Normalize(NormalizationForm.FormD).Replace("c\u0327", "ç").Replace("ɚ", "əɹ").Replace("ɝ", "ɜɹ")
            .Replace('g', 'ɡ').Replace(':', Long).Replace("ʦ", "ts").Replace("ʧ", "tʃ").Replace("ʣ", "dz").Replace("ʤ", "dʒ");

    /// <summary>Stands around a word that espeak-ng takes for foreign, as in "(en)".</summary>
    [GeneratedRegex(@"\([\w-]+\)")]
    private static partial Regex LanguageFlag();
}
