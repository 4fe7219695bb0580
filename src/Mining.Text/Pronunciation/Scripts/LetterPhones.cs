using System.Text;
using Mining.Text.Icu;
using Mining.Text.Phonetics;
using Mining.Text.Profiles;
using Mining.Text.Writing;

namespace Mining.Text.Pronunciation.Scripts;

/// <summary>Pronounces a word by what its letters most often stand for in the languages that use its script.</summary>
/// <param name="language">The language's code, with no region.</param>
/// <param name="convention">One of <see cref="PronunciationSourceNames.Conventions"/>, for words in Latin letters.</param>
/// <param name="accentsAreTones">Whether an accent on a vowel or a nasal gives a tone.</param>
internal sealed class LetterPhones(string language, string convention, bool accentsAreTones)
{
    private const int MostVariants = 4;

    private static readonly LetterPhones Plain = new("", PronunciationSourceNames.EuropeanLetters, accentsAreTones: false);

    /// <summary>The usual phones of a letter of no known language, with no tone.</summary>
    public static string[] OfLetter(string letter) =>
        [.. Plain.Of(letter).FirstOrDefault([]).Where(phone => !Ipa.IsToneLetter(phone[0]))];

    /// <summary>The word's pronunciations, the likeliest first, or none when one of its letters spells no known sound.</summary>
    public List<string[]> Of(string word) =>
        [.. Variants(word).Where(phones => phones.Length > 0).DistinctBy(phones => string.Join(' ', phones)).Take(MostVariants)];

    private IEnumerable<string[]> Variants(string word) => word.FirstOrDefault(letter => !IsOfAlphabet(letter)) switch
    {
        '\0' => Alphabets.Of(convention).Read(word, accentsAreTones),
        >= '\u0590' and < '\u0600' => Parsed(HebrewPhones.Of(word)),
        (>= '\u0600' and < '\u0700') or (>= '\u0750' and < '\u0780') =>
            PersianPhones.Serves(language, word) ? Parsed(PersianPhones.Of(word, language)) : ArabicPhones.Of(word),
        >= '\u0900' and < '\u0E00' => Parsed(IndicPhones.Of(word)),
        >= '\u0E00' and < '\u0F00' => Parsed(ThaiPhones.Of(word)),
        >= '\u1000' and < '\u10A0' => Parsed(Burmese(word)),
        >= '\u1200' and < '\u1380' => Parsed(EthiopicPhones.Of(word)),
        >= '\u1780' and < '\u1800' => Parsed(KhmerPhones.Of(word)),
        >= '\u1C50' and < '\u1C80' => Parsed([IcuScripts.OlChikiIpa(word)]),

        // ICU would read them as Mandarin, whatever the language.
        _ when word.Any(WordBreaks.IsHan) => [],
        _ => Alphabets.Romanised.Read(LetterNames.Romanise(IcuScripts.Latin(word)), accentsAreTones: false),
    };

    /// <summary>Latin, Greek, Cyrillic, Armenian and Georgian.</summary>
    private static bool IsOfAlphabet(char letter) =>
        letter is < '\u0590' or (>= '\u10D0' and < '\u1100') or (>= '\u1D00' and < '\u2100') or (>= '\uA720' and < '\uA800');

    private static IEnumerable<string[]> Parsed(IEnumerable<string> variants) => variants.Select(ipa => Ipa.Phones(ipa));

    /// <summary>ICU marks the creaky tone with a tilde below, and leaves the letters of other languages as they are.</summary>
    private static string[] Burmese(string word) =>
        IcuScripts.BurmeseIpa(word) is var ipa && !ipa.Any(letter => letter is >= '\u1000' and < '\u10A0')
            ? [ipa.Normalize(NormalizationForm.FormD).Replace('\u0330', '\u0302').Replace('.', ' ')]
            : [];
}
