using System.Text;
using Mining.Text.Phonetics;
using Mining.Text.Writing;

namespace Mining.Text.Pronunciation.Scripts;

/// <summary>
/// Reads an alphabet from left to right. The longest letters win, and then the first row. "c/ei>s" holds before "e" and "i",
/// with "$" for the word's end, and "th>tʰ|θ" has a second sound, which goes into a second pronunciation.
/// </summary>
internal sealed class LetterTable(string rows)
{
    private readonly ILookup<char, Row> byFirst = SoundTable.Rows(rows)
        .Select(row => (Key: row.Key.Normalize(NormalizationForm.FormD).Split('/'), row.Value))
        .Select(row => new Row(row.Key[0], row.Key.ElementAtOrDefault(1), row.Value.Split('|')))
        .OrderByDescending(row => row.Letters.Length).ToLookup(row => row.Letters[0]);

    /// <summary>Two pronunciations, which may be the same. They are empty when a letter has no row.</summary>
    public string[][] Read(string word, bool accentsAreTones)
    {
        var letters = string.Concat(word.Normalize(NormalizationForm.FormD)
            .Where(letter => letter is not ('\u200C' or '\u200D'))
            .Select(letter => letter is 'ʼ' or 'ʻ' or 'ꞌ' or '’' ? '\'' : letter));
        return [Read(letters, accentsAreTones, 0), Read(letters, accentsAreTones, ^1)];
    }

    private string[] Read(string word, bool accentsAreTones, Index choice)
    {
        var phones = new List<string>();
        var previous = "";
        for (var at = 0; at < word.Length;)
        {
            var row = byFirst[word[at]].FirstOrDefault(row => row.Fits(word, at));
            if (row is null && word[at] != '\'' && !Articulation.Knows(word[at]))
            {
                return [];
            }

            var sound = row?.Say[choice] ?? (word[at] == '\'' ? Apostrophe(phones.LastOrDefault()) : $"{word[at]}");
            for (at += row?.Letters.Length ?? 1; at < word.Length && Letters.IsAccent(word[at]); at++)
            {
                sound += Counts(word[at], sound, accentsAreTones) ? word[at] : "";
            }

            Add(phones, sound == previous && sound != "" ? $"{Ipa.Long}" : sound);
            previous = sound;
        }

        // A "y" with no vowel beside it is one itself.
        bool IsNucleus(int at) =>
            phones.ElementAtOrDefault(at) is [var first, ..] && (Ipa.IsVowel(first) || Ipa.IsToneLetter(first));
        return [.. phones.Select((phone, at) => phone == "j" && phones.Count > 1 && !IsNucleus(at - 1) && !IsNucleus(at + 1)
            && phones.ElementAtOrDefault(at + 1) != "w" ? "i" : phone)];
    }

    /// <summary>It makes a voiceless consonant ejective, stands for an elided vowel after others, and is else a stop.</summary>
    private static string Apostrophe(string? before) =>
        before is null || Ipa.IsVowel(before[0]) || Ipa.IsToneLetter(before[0]) ? "ʔ"
        : "ptkqsʃɬ".Contains(before[0]) ? "ʼ"
        : "";

    private static bool Counts(char mark, string sound, bool accentsAreTones) => sound != "" && (mark == '\u0303'
        ? sound.Any(Ipa.IsVowel)
        : accentsAreTones && Ipa.ToneOf(mark) is not null && (sound.Any(Ipa.IsVowel) || sound is "m" or "n" or "ŋ"));

    /// <summary>A sound that is only a mark changes the phone before it.</summary>
    private static void Add(List<string> phones, string sound)
    {
        if (Ipa.Phones(sound) is { Length: > 0 } own)
        {
            phones.AddRange(own);
        }
        else if (phones.FindLastIndex(phone => !Ipa.IsToneLetter(phone[0])) is >= 0 and var last)
        {
            phones[last] = Ipa.Marked(phones[last], sound);
        }
    }

    private sealed record Row(string Letters, string? Before, string[] Say)
    {
        public bool Fits(string word, int at) => word.AsSpan(at).StartsWith(Letters)
            && Before?.Contains(at + Letters.Length < word.Length ? word[at + Letters.Length] : '$') != false;
    }
}
