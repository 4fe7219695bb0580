using System.Globalization;
using System.Text;
using Mining.Text.Writing;

namespace Mining.Text.Phonetics;

/// <summary>
/// Reads IPA as phones: one letter each, with the marks that change its sound. Diphthongs and affricates fall into their parts,
/// so that a model can hear one that its donors lack. A tone is a phone of Chao's tone letters after its syllable's vowels.
/// </summary>
internal static class Ipa
{
    public const char Long = 'ː';
    public const char Raised = '\u031D';
    public const char Voiceless = '\u030A';

    // In the order in which a phone holds them.
    private const string Marks = "\u0303\u031D\u030Aʲʷˤʰʼː";
    private const string Vowels = "iɨɯɪᵻeɘɤəɛɜʌæɐaɑyʉuʏʊøɵoœɞɔɶɒ";

    // Stress, boundaries, ties, half length, and finer qualities than phones tell apart: dental, apical, laminal, syllabic,
    // non-syllabic, lowered, centralised, extra short, advanced, retracted, unreleased and compressed.
    private const string Unheard = "ˈˌ'.‿\u0361\u035Cˑ\u032A\u033A\u033B\u0329\u030D\u032F\u031E\u0308\u0306\u031F\u0320\u031Aᵝ";

    private static readonly Replacements OtherNotations = new(SoundTable.Rows(
        "c\u0327>ç ɚ>əɹ ɝ>ɜɹ ˞>ɹ g>ɡ :>ː ε>ɛ ʦ>ts ʧ>tʃ ʣ>dz ʤ>dʒ ʨ>tɕ ʥ>dʑ ᵐ>m ⁿ>n ᵑ>ŋ "
        + "ʱ>ʰ ˠ>ˤ ˁ>ˤ \u0334>ˤ \u0325>\u030A ’>ʼ"));

    public static bool IsVowel(char letter) => Vowels.Contains(letter);

    public static bool IsToneLetter(char letter) => letter is >= '˥' and <= '˩';

    /// <summary>The tone that a combining accent stands for in the IPA, or null for any other character.</summary>
    public static string? ToneOf(char accent) => accent switch
    {
        '\u030B' => "˥",
        '\u0301' => "˦",
        '\u0304' => "˧",
        '\u0300' => "˨",
        '\u030F' => "˩",
        '\u0302' => "˦˨",
        '\u030C' => "˨˦",
        _ => null,
    };

    /// <param name="ipa">Phonemes, parted by spaces or underscores. A letter that is doubled inside one is long.</param>
    /// <param name="unknown">Is told each character that is left out because it has no meaning here.</param>
    public static string[] Phones(string ipa, Action<char>? unknown = null)
    {
        var phones = new List<string>();
        foreach (var phoneme in ipa.Split('_', ' '))
        {
            Add(Letters(phoneme), phones, unknown);
        }

        return WithTonesAfterVowels(phones);
    }

    /// <summary>The same with no tones.</summary>
    public static string[] Segments(string ipa) => [.. Phones(ipa).Where(phone => !IsToneLetter(phone[0]))];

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

        return WithTonesAfterVowels(phones);
    }

    /// <summary>A tone that is written at the end of its syllable moves back over the consonants there.</summary>
    public static string[] WithTonesAfterVowels(IEnumerable<string> phones)
    {
        var ordered = new List<string>();
        foreach (var phone in phones)
        {
            var last = IsToneLetter(phone[0]) ? ordered.FindLastIndex(other => IsVowel(other[0]) || IsToneLetter(other[0])) : -1;
            ordered.Insert(last >= 0 && IsVowel(ordered[last][0]) ? last + 1 : ordered.Count, phone);
        }

        return [.. ordered];
    }

    /// <summary>A phone with more marks. A vowel takes none that only consonants have, and a tone takes none at all.</summary>
    public static string Marked(string phone, string marks) => IsToneLetter(phone[0]) ? phone : phone[0] + string.Concat(
        Marks.Where(mark => (phone.Contains(mark) || marks.Contains(mark)) && !(IsVowel(phone[0]) && "ʲʷˤʰʼ".Contains(mark))));

    private static void Add(string phoneme, List<string> phones, Action<char>? unknown)
    {
        var (first, tone) = (phones.Count, "");
        void EndTone()
        {
            phones.AddRange(tone == "" ? [] : [tone]);
            tone = "";
        }

        foreach (var (at, letter) in phoneme.Index())
        {
            if (IsToneLetter(letter))
            {
                tone += tone.EndsWith(letter) ? "" : letter;
            }
            else if (ToneOf(letter) is { } accent)
            {
                tone += tone.EndsWith(accent[0]) ? accent[1..] : accent;
            }
            else if (Marks.Contains(letter))
            {
                // espeak-ng prints length and palatalisation as phonemes of their own, too.
                if (phones.Count > 0)
                {
                    phones[^1] = Marked(phones[^1], $"{letter}");
                }
            }
            else if (!Articulation.Knows(letter))
            {
                if (!Unheard.Contains(letter))
                {
                    unknown?.Invoke(letter);
                }
            }
            else if (phones.Count > first && phones[^1][0] == letter && !IsToneLetter(phoneme[at - 1]))
            {
                phones[^1] = Marked(phones[^1], $"{Long}");
            }
            else
            {
                // An accent on the first part of a diphthong holds for all of it.
                var isGlide = phones.Count > first && IsVowel(letter) && IsVowel(phones[^1][0]) && !IsToneLetter(phoneme[at - 1])
                    && (at + 1 == phoneme.Length || ToneOf(phoneme[at + 1]) is null);
                if (!isGlide)
                {
                    EndTone();
                }

                phones.Add($"{letter}");
            }
        }

        EndTone();
    }

    private static bool IsIpa(string symbol) =>
        Letters(symbol).All(letter => Articulation.Knows(letter) || Unheard.Contains(letter)
            || char.GetUnicodeCategory(letter)
                is UnicodeCategory.NonSpacingMark or UnicodeCategory.ModifierLetter or UnicodeCategory.ModifierSymbol)

        // A letter of the spelling, such as "š", would pass for a phone with a tone.
        && !symbol.Any(letter => $"{letter}".Normalize(NormalizationForm.FormD) is [var plain, _, ..]
            && letter is not ('ç' or 'ḿ' or 'ǹ') && !"aeiouy".Contains(plain));

    private static string Letters(string phoneme) => OtherNotations.Apply(phoneme.Normalize(NormalizationForm.FormD));
}
