using System.Text.RegularExpressions;
using Mining.Text.Phonetics;
using Mining.Text.Writing;

namespace Mining.Text.Pronunciation.Scripts;

/// <summary>
/// Pronounces Arabic that has no vowel marks. A word has up to four variants: as before a pause, as inside a phrase, with other
/// syllables, and as its written sounds alone.
/// </summary>
internal static partial class ArabicPhones
{
    private const string SunLetters = "تثدذرزسشصضطظلن";

    private const string ConsonantRows = """
        ء>ʔ ؤ>ʔ ئ>ʔ ب>b ت>t ث>θ ج>dʒ ح>ħ خ>x د>d ذ>ð ر>r ز>z س>s ش>ʃ ص>sˤ ض>dˤ ط>tˤ ظ>ðˤ ع>ʕ غ>ɣ ف>f ق>q ك>k ل>l م>m ن>n ه>h
        و>w ي>j پ>p چ>tʃ ژ>ʒ ڤ>v گ>ɡ ڨ>ɡ ڭ>ɡ ݣ>ɡ ڢ>f ڧ>q
        """;

    private static readonly Dictionary<char, string> Consonants = SoundTable.ByLetter(ConsonantRows);
    private static readonly Dictionary<char, string> Clitics = SoundTable.ByLetter("و>wa ف>fa ب>bi ك>ka ل>li");
    private static readonly Replacements Alike = new(SoundTable.Rows("أ>ا إ>ا آ>ا ٱ>ا ة>ه ى>ي ی>ي ک>ك"));

    private static readonly LetterTable WithMarks = new(
        "\u064Eا>aː \u064Eى>aː \u0650ي>iː \u064Fو>uː \u064Fوا>uː \u064Bا>an ا\u064B>an \u064E>a \u0650>i \u064F>u \u064B>an "
        + "\u064D>in \u064C>un \u0652> \u0670>aː ا/\u064E\u0650\u064F>ʔ ا>aː ٱ> آ>ʔaː أ>ʔ إ>ʔ ى>aː ة/$> ة>t "
        + ConsonantRows);

    /// <summary>The word with no vowel marks, and with one letter for those that writers exchange.</summary>
    public static string Skeleton(string word) => Alike.Apply(Marks().Replace(word, ""));

    public static IEnumerable<string[]> Of(string word)
    {
        var unmarked = Unmarked(Skeleton(word)).Select(ipa => Ipa.Phones(ipa));
        return word.Count(letter => letter is >= '\u064E' and <= '\u0650') < 2 ? unmarked : unmarked.Prepend(Marked(word));
    }

    private static string[] Marked(string word) => WithMarks.Read(
        Shadda().Replace(SilentLam().Replace(word, ""), "$1$1$2") is var spelled
            && spelled is ['ا', > '\u0620' and < '\u064B', ..]
            ? $"\u064E{spelled[1..]}"
            : spelled,
        accentsAreTones: false)[0];

    private static string[] Unmarked(string word)
    {
        if (word == "" || !word.All(letter => letter == 'ا' || Consonants.ContainsKey(letter)))
        {
            return [];
        }

        if (word.Length == 1 && Clitics.TryGetValue(word[0], out var clitic))
        {
            return [clitic];
        }

        var article = Article().Match(word);
        var stem = word[article.Length..];
        var sounds = Sounds(stem);
        var clitics = string.Join(' ', article.Groups["clitic"].Value.Select(letter => Clitics[letter]));
        var lam = article.Success && !SunLetters.Contains(stem[0]) ? "l" : "";
        sounds[0] += article.Success && lam == "" ? Ipa.Long : "";
        var opening = article.Success && clitics == "" ? $"a {lam}" : $"{clitics} {lam}";

        string Vowel(int at) =>
            at > 0 && sounds[at - 1] == "aː" ? "i"
            : VerbalNoun().IsMatch(stem) ? "i"
            : at == 0 && stem[0] == 'م' && stem.Length > 4 ? "u"
            : "a";

        var (pausal, connected, other) = Endings(stem, sounds, article.Success);
        var diphthongs = other.Select((sound, at) =>
            at == 1 && at + 1 < other.Count ? sound switch { "uː" => "aw", "iː" => "aj", _ => sound } : sound);
        return
        [
            $"{opening} {ShortVowels.Fewest(pausal, Vowel)}",
            $"{clitics} {lam} {ShortVowels.Fewest(connected.Stem, Vowel)} {connected.Ending}",
            $"{opening} {ShortVowels.Otherwise([.. diphthongs], at => at == 0 && stem[0] == 'ا' ? "i" : Vowel(at))}",
            $"{opening} {string.Join(' ', pausal)}",
        ];
    }

    /// <summary>Waw and ya are consonants at the start and beside a long vowel, and are else long vowels themselves.</summary>
    private static List<string> Sounds(string stem)
    {
        var sounds = new List<string>();
        var letters = stem.Length > 3 && stem.EndsWith("وا", StringComparison.Ordinal) ? stem[..^1] : stem;
        foreach (var (at, letter) in letters.Index())
        {
            var (rest, followsVowel) = (letters[(at + 1)..], ShortVowels.IsVowel(sounds.LastOrDefault()));
            sounds.AddRange(letter switch
            {
                'ا' => [at == 0 || followsVowel ? "ʔ" : "aː"],
                'ي' when at > 0 && !followsVowel && rest is "ه" or "ا" or "ات" or "ون" or "ين" => ["i", "j"],
                'و' or 'ي' when at > 0 && !followsVowel && rest is not (['ا', ..] or ['ي', ..] or ['و', ..] or "ه") =>
                    [letter == 'و' ? "uː" : "iː"],
                _ => [Consonants[letter]],
            });
        }

        return sounds;
    }

    /// <summary>At the end, ha may be ta marbuta or a pronoun, ya may be alif maqsura, and alif may bear tanwin.</summary>
    private static (List<string> Pausal, (List<string> Stem, string Ending) Connected, List<string> Other) Endings(
        string stem, List<string> sounds, bool isDefinite)
    {
        var head = sounds[..^1];
        return (stem[^1], sounds[^1]) switch
        {
            ('ه', _) when head is [.., var before] && ShortVowels.IsVowel(before) => (sounds, (head, "t i"), [.. sounds, "i"]),
            ('ه', _) when head.Count > 1 =>
                ([.. head, "a"], ([.. head, "a"], "t i"), isDefinite ? [.. head, "a"] : [.. sounds, "u"]),
            ('ي', "iː") => (sounds, ([.. head, "aː"], ""), sounds),
            ('ا', "aː") when !isDefinite => (sounds, ([.. head, "a"], "n"), sounds),
            (_, var last) => (sounds, (sounds, ShortVowels.IsVowel(last) ? "" : isDefinite ? "i" : "a"), sounds),
        };
    }

    [GeneratedRegex(@"[\u064B-\u065F\u0670\u06D6-\u06ED\u200C']")]
    private static partial Regex Marks();

    [GeneratedRegex("^(?:(?<clitic>[وف]?[بك]?)ال|(?<clitic>[وف]?ل)ل)(?=..)")]
    private static partial Regex Article();

    /// <summary>The patterns of "istiqbāl" and "intikhāb".</summary>
    [GeneratedRegex("^ا(?:.ت|ن.).{1,2}ا.")]
    private static partial Regex VerbalNoun();

    [GeneratedRegex(@"(\p{L})([\u064B-\u0650]?)\u0651")]
    private static partial Regex Shadda();

    [GeneratedRegex(@"(?<=[اٱ])ل(?=\p{L}[\u064B-\u0650]?\u0651)")]
    private static partial Regex SilentLam();
}
