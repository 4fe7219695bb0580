using Mining.Text.Phonetics;

namespace Mining.Text.Pronunciation.Scripts;

/// <summary>Pronounces the Arabic script as Persian, Urdu, Pashto, Sindhi, Kurdish and their neighbours use it.</summary>
internal static class PersianPhones
{
    private const string OwnLetters = "پچژگکیٹڈڑںھہےټډړڼښږځڅګېۍەێۆڕڵ";

    private static readonly string[] Languages = "fa prs pes ur ps pbu pbt pst sd pa pnb skr bal ks ckb ku ug azb".Split(' ');

    private static readonly Dictionary<char, string> Consonants = SoundTable.ByLetter("""
        ءؤئعأإ>ʔ ب>b پ>p تطة>t ثسص>s ج>dʒ چ>tʃ حهہۃۂۀھ>h خ>x د>d ذزضظ>z رڕ>r ژ>ʒ ش>ʃ غ>ɣ ف>f ق>q كکڪ>k گګ>ɡ لڵ>l م>m نں>n وۋڤ>v
        يیى>j ٹټٽ>ʈ ڈډڊ>ɖ ڑړڙ>ɽ ڼڻݨ>ɳ ښ>ʂ ږ>ʐ ځ>dz څ>ts ٻ>ɓ ڄ>ʄ ڏݙ>ɗ ڳ>ɠ ڃ>ɲ ڱڭ>ŋ ڀ>bʰ ٿ>tʰ ٺ>ʈʰ ڇ>tʃʰ ڌ>dʰ ڍ>ɖʰ ڦ>pʰ
        """);

    private static readonly Dictionary<char, string> Vowels = SoundTable.ByLetter("آ>ɑː ےۓێې>eː ۍ>əi ە>a ۆ>o ۇ>u ۈ>y");

    /// <summary>In a language that is not known here, a word's own letters tell.</summary>
    public static bool Serves(string language, string word) =>
        Languages.Contains(language) || (language != "ar" && word.Any(OwnLetters.Contains));

    public static string[] Of(string word, string language)
    {
        var parts = word.Split('\u200C', StringSplitOptions.RemoveEmptyEntries)
            .Select(part => Sounds(string.Concat(part.Where(char.IsLetter)), language)).ToList();
        if (parts.Exists(part => part.Count == 0))
        {
            return [];
        }

        // Uyghur writes all its vowels, and Kurdish all but one.
        var (usual, other) = language switch { "ug" => ("", ""), "ckb" or "ku" => ("", "ɨ"), _ => ("a", "e") };
        string Said(Func<List<string>, string> say) => string.Join(' ', parts.Select(say));
        return
        [
            Said(part => ShortVowels.Fewest(part, _ => usual)),
            Said(part => ShortVowels.Otherwise(part, at => at == 0 ? other : usual)),
            Said(part => ShortVowels.Fewest([.. part.Select(sound => sound switch { "uː" => "oː", "iː" => "eː", _ => sound })],
                at => at == 0 && usual != "" ? "o" : usual)),
            Said(part => string.Join(' ', part)),
        ];
    }

    /// <summary>None when a letter is unknown.</summary>
    private static List<string> Sounds(string letters, string language)
    {
        var sounds = new List<string>();
        foreach (var (at, letter) in letters.Index())
        {
            var (next, followsVowel) = (letters.ElementAtOrDefault(at + 1), ShortVowels.IsVowel(sounds.LastOrDefault()));
            var followsConsonant = at > 0 && !followsVowel;
            if (letter == 'ھ' && followsConsonant && language != "ug")
            {
                sounds[^1] += "ʰ";
            }
            else if (letter == 'ں' && followsVowel)
            {
                sounds[^1] += "\u0303";
            }
            else if (letter switch
            {
                'ا' => at == 0 ? "ʔ" : "ɑː",
                'و' or 'ی' or 'ي' or 'ى' when followsConsonant && next != 'ا' && !Vowels.ContainsKey(next) =>
                    letter == 'و' ? "uː" : "iː",
                'و' or 'ۋ' when language is "ps" or "ckb" or "ku" or "ug" => "w",
                'ه' or 'ہ' or 'ۀ' when followsConsonant && next == 0 => language is "fa" or "pes" ? "e" : "a",
                _ => Vowels.GetValueOrDefault(letter) ?? Consonants.GetValueOrDefault(letter),
            } is { } sound)
            {
                sounds.Add(sound);
            }
            else
            {
                return [];
            }
        }

        return sounds;
    }
}
