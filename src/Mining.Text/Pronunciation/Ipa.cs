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

    private static string Letters(string phoneme) =>
        phoneme.Normalize(NormalizationForm.FormD).Replace("c\u0327", "ç").Replace("ɚ", "əɹ").Replace("ɝ", "ɜɹ")
            .Replace('g', 'ɡ').Replace(':', Long).Replace("ʦ", "ts").Replace("ʧ", "tʃ").Replace("ʣ", "dz").Replace("ʤ", "dʒ");

    /// <summary>Stands around a word that espeak-ng takes for foreign, as in "(en)".</summary>
    [GeneratedRegex(@"\([\w-]+\)")]
    private static partial Regex LanguageFlag();
}
