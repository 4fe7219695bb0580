using Mining.Text.Phonetics;

namespace Mining.Text.Pronunciation.Scripts;

/// <summary>Pronounces Hebrew by its letters. Vowel points are not read.</summary>
internal static class HebrewPhones
{
    private static readonly Dictionary<char, string> Consonants = SoundTable.ByLetter(
        "אע>ʔ ב>v ג>ɡ ד>d ה>h וװ>v ז>z חכך>χ טת>t יײ>j ל>l מם>m נן>n ס>s פף>f צץ>ts ק>k ר>ʁ ש>ʃ");

    private static readonly Dictionary<char, string> Stops = SoundTable.ByLetter("ב>b כ>k פ>p");

    public static string[] Of(string word)
    {
        var letters = string.Concat(word.Where(char.IsLetter)).Replace("וו", "װ").Replace("יי", "ײ");
        return letters == "" || !letters.All(Consonants.ContainsKey) ? [] :
        [
            ShortVowels.Fewest(Sounds(letters, isUsual: true), _ => "a"),
            ShortVowels.Otherwise(Sounds(letters, isUsual: true), at => at == 0 && letters[0] == 'ה' ? "a" : "e"),
            ShortVowels.Fewest(Sounds(letters, isUsual: false), at => at == 0 ? "i" : "e"),
            string.Join(' ', Sounds(letters, isUsual: true)),
        ];
    }

    private static List<string> Sounds(string letters, bool isUsual) =>
    [
        .. letters.Select((letter, at) => letter switch
        {
            _ when (at == 0 || !isUsual) && Stops.TryGetValue(letter, out var stop) => stop,
            'ו' when at > 0 => isUsual ? "o" : "u",
            'י' when at > 0 && letters.ElementAtOrDefault(at + 1) != 'ו' => "i",
            'ה' or 'א' or 'ע' when at > 0 && at == letters.Length - 1 => isUsual ? "a" : "e",
            _ => Consonants[letter],
        }),
    ];
}
