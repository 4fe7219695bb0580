using Mining.Text.Phonetics;
using Mining.Text.Writing;

namespace Mining.Text.Pronunciation.Scripts;

/// <summary>
/// Pronounces the scripts of India and Sri Lanka, in which a consonant with no vowel sign has an inherent vowel. Unicode lays
/// them out like Devanagari, so one table serves all.
/// </summary>
internal static class IndicPhones
{
    private const char Devanagari = '\u0900';
    private const char Virama = '\u094D';
    private const char Nukta = '\u093C';
    private const int BlockSize = 0x80;
    private const string Inherent = "";

    // The letters that have no twin at the same place in Devanagari.
    private static readonly Replacements Unlike = new(SoundTable.Rows("""
        ৎ>त् ৰ>र ৱ>व য়>य ্য>्य য>ज ষ>श স>श ੰ>ं ੱ> ੜ>ड़ ୟ>य ୱ>व ଯ>ज ൺ>ण् ൻ>न् ർ>र् ൽ>ल् ൾ>ळ् ൿ>क् ൗ>ौ ം>म् ஃ> ज्ञ>ग्य
        අ>अ ආ>आ ඇ>ऍ ඈ>ऍ ඉ>इ ඊ>ई උ>उ ඌ>ऊ ඍ>ऋ එ>ऎ ඒ>ए ඓ>ऐ ඔ>ऒ ඕ>ओ ඖ>औ ක>क ඛ>क ග>ग ඝ>ग ඞ>ङ ඟ>ङ्ग ච>च ඡ>च ජ>ज ඣ>ज ඤ>ञ ඥ>ग्ञ ට>ट ඨ>ट
        ඩ>ड ඪ>ड ණ>न ඬ>ण्ड ත>त ථ>त ද>द ධ>द න>न ඳ>न्द ප>प ඵ>प බ>ब භ>ब ම>म ඹ>म्ब ය>य ර>र ල>ल ව>व ශ>श ෂ>श ස>स හ>ह ළ>ल ෆ>फ़ ්>् ං>ं ඃ>ः
        ා>ा ැ>ॅ ෑ>ॅ ි>ि ී>ी ු>ु ූ>ू ෘ>ृ ෙ>ॆ ේ>े ෛ>ै ො>ॊ ෝ>ो ෞ>ौ
        """));

    private static readonly Dictionary<char, string> Consonants = SoundTable.ByLetter("""
        क>k ख>kʰ ग>ɡ घ>ɡʰ ङ>ŋ च>tʃ छ>tʃʰ ज>dʒ झ>dʒʰ ञ>ɲ ट>ʈ ठ>ʈʰ ड>ɖ ढ>ɖʰ ण>ɳ त>t थ>tʰ द>d ध>dʰ न>n प>p फ>pʰ ब>b भ>bʰ म>m य>j र>r
        ल>l ळ>ɭ व>ʋ श>ʃ ष>ʂ स>s ह>h
        """ + " \u0929>n \u0931>r \u0934>ɻ");

    private static readonly Dictionary<char, string> WithNukta = SoundTable.ByLetter("क>q ख>x ग>ɣ ज>z ड>ɽ ढ>ɽʰ फ>f स>ʃ ल>ɭ");
    private static readonly Dictionary<char, string> Signs = SoundTable.ByLetter(
        "ा>aː ि>i ी>iː ु>u ू>uː ृॄ>ri ॅ>æ ॆ>e े>eː ै>ai ॉ>ɔ ॊ>o ो>oː ौ>au");

    private static readonly Dictionary<char, string> Vowels = SoundTable.ByLetter(
        "आ>aː इ>i ई>iː उ>u ऊ>uː ऋॠ>ri ऍॲ>æ ऎ>e ए>eː ऐ>ai ऑ>ɔ ऒ>o ओ>oː औ>au");

    /// <summary>The northern scripts leave many inherent vowels unsaid. Their second variant says all but the last.</summary>
    public static string[] Of(string word)
    {
        var block = (word.First(letter => letter >= Devanagari) - Devanagari) / BlockSize;
        var (vowel, deletes) =
            block switch { 0 or 2 or 3 => ("ə", true), 1 => ("ɔ", true), 4 => ("ɔ", false), _ => ("a", false) };
        var letters = string.Concat(Unlike.Apply(word.Normalize()).Where(letter => letter is not ('\u200C' or '\u200D' or '\''))
            .Select(letter => letter is >= Devanagari and < '\u0D80' ? (char)(Devanagari + (letter % BlockSize)) : letter));
        if (Sounds(letters, vowel) is not { Count: > 0 } sounds)
        {
            return [];
        }

        string Said(IEnumerable<string> kept) => string.Join(' ', kept.Select(sound => sound == Inherent ? vowel : sound));
        var shorter = deletes && sounds is [_, _, .., Inherent] ? sounds[..^1] : sounds;
        return deletes ? [Said(WithoutWeakVowels(shorter)), Said(shorter), Said(sounds)] : [Said(sounds)];
    }

    private static List<string>? Sounds(string letters, string vowel)
    {
        var sounds = new List<string>();
        foreach (var (at, letter) in letters.Index())
        {
            var next = letters.ElementAtOrDefault(at + 1);
            if (Consonants.TryGetValue(letter, out var consonant))
            {
                sounds.AddRange([next == Nukta ? WithNukta.GetValueOrDefault(letter, consonant) : consonant, Inherent]);
            }
            else if (letter == Virama || Signs.ContainsKey(letter))
            {
                sounds = sounds is [.., Inherent] ? sounds[..^1] : sounds;
                sounds.AddRange(letter == Virama ? [] : [Signs[letter]]);
            }
            else if (letter switch
            {
                'अ' => vowel,
                'ं' when "कखगघ".Contains(next) => "ŋ",
                'ं' when "पफबभम".Contains(next) || (next == 0 && vowel == "a") => "m",
                'ं' when next != 0 => "n",
                'ं' or 'ँ' => "\u0303",
                'ः' => "h",
                _ => Vowels.GetValueOrDefault(letter),
            } is { } sound)
            {
                sounds.Add(sound);
            }
            else if (char.IsLetter(letter) && letter != 'ऽ')
            {
                return null;
            }
        }

        return sounds;
    }

    /// <summary>From right to left, an inherent vowel goes where a vowel and one consonant stand on each side of it.</summary>
    private static List<string> WithoutWeakVowels(List<string> all)
    {
        List<string> sounds = [.. all];
        bool IsVowel(int at) => sounds[at] == Inherent || sounds[at].Any(Ipa.IsVowel);
        for (var at = sounds.Count - 3; at >= 2; at--)
        {
            if (sounds[at] == Inherent && IsVowel(at - 2) && !IsVowel(at + 1) && IsVowel(at + 2))
            {
                sounds.RemoveAt(at);
            }
        }

        return sounds;
    }
}
