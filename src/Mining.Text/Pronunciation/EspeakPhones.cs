using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Mining.Text.Phonetics;
using Mining.Text.Pronunciation.Scripts;
using Mining.Text.Writing;

namespace Mining.Text.Pronunciation;

/// <summary>Asks one voice of espeak-ng for the phones of words. Those that it cannot read are pronounced by letters.</summary>
internal static partial class EspeakPhones
{
    private const int MostVariants = 4;

    public static ILookup<string, string[]> Of(string voice, List<string> words, LetterPhones letters)
    {
        // Alone, a letter is read as its name: Czech "v" as "vé". Before another word it is read as a word.
        var lone = words.Where(IsOneLetter).ToList();
        string[] lines = [.. lone.SelectMany(letter => (string[])[$"{letter} {Carrier(letter)}", Carrier(letter)]), .. words];
        var said = Say(voice, lines).Select(line => (line.Printed, Phones: Ipa.Phones(line.Ipa))).ToList();
        var inContext = lone.Index().ToLookup(
            letter => letter.Item,
            letter => said[2 * letter.Index].Phones.SkipLast(said[(2 * letter.Index) + 1].Phones.Length).ToArray());

        IEnumerable<string[]> Variants(string word, string printed, string[] phones) =>
            NamesLetters(voice, word, printed, phones) ? letters.Of(word)
            : StopsAtApostrophe(word, printed) ? letters.Of(word).Append(phones)
            : voice is "ar" or "he" ? letters.Of(word).Prepend(LacksVowels(phones) ? [] : phones).Take(MostVariants)
            : inContext[word].Append(phones);

        return words.Zip(said.Skip(2 * lone.Count))
            .SelectMany(
                pair => Variants(pair.First, pair.Second.Printed, pair.Second.Phones), (pair, phones) => (pair.First, phones))
            .ToLookup(pair => pair.First, pair => pair.phones);
    }

    /// <summary>For each line, what the voice prints and the same in IPA.</summary>
    public static IEnumerable<(string Printed, string Ipa)> Say(string voice, string[] lines)
    {
        var mnemonics = EspeakNotation.NeedsMnemonics(voice) ? Ask(voice, "-x", lines) : null;
        return Ask(voice, "--ipa", lines).Select((line, at) => (line, EspeakNotation.ToIpa(voice, line, mnemonics?[at])));
    }

    /// <summary>
    /// For a letter that it lacks, a voice says nothing, or the letter's name or code, often in English. A whole word in plain
    /// Latin letters may well be English, and an acronym is rightly spelled out.
    /// </summary>
    private static bool NamesLetters(string voice, string word, string printed, string[] phones) =>
        phones.Length == 0
        || (printed.Contains("(en)") && !(Ascii.IsValid(word) && printed.TrimStart('_', ' ').StartsWith('(')))
        || (voice.Split('-')[0] == "en" && Letters.ScriptOf(word[0]) != 0)
        || (word.Any(WordBreaks.IsHan)
            ? phones.Count(phone => Ipa.IsToneLetter(phone[0])) > word.Length
            : !Ascii.IsValid(word) && phones.Length > (2 * word.Normalize(NormalizationForm.FormD).Length) + 3);

    /// <summary>Letters with no vowel before an apostrophe are taken for an acronym, with a main stress of its own.</summary>
    private static bool StopsAtApostrophe(string word, string printed) =>
        ConsonantsAndApostrophe().IsMatch(word) && printed.AsSpan().Count('ˈ') > 1;

    /// <summary>The voices of Arabic and Hebrew have vowels only for the words in their dictionaries.</summary>
    private static bool LacksVowels(string[] phones) =>
        string.Concat(phones.Select(phone => Ipa.IsVowel(phone[0]) ? 'V' : 'C')).Replace("CCC", "!") is var shape
        && (shape.Contains('!') || !shape.Contains('V'));

    /// <summary>A Chinese character, a kana or a Hangul syllable has no name but its sound.</summary>
    private static bool IsOneLetter(string word) => new StringInfo(word).LengthInTextElements == 1 && word[0] < '\u2E80';

    /// <summary>A word in the letter's own script, to stand after it.</summary>
    private static string Carrier(string letter) => Letters.ScriptOf(letter[0]) switch
    {
        0 => "mama",
        1 => "μαμα",
        2 => "мама",
        _ => letter + letter + letter,
    };

    /// <summary>One line for each line. A batch that comes back uneven is halved until the odd line is alone.</summary>
    private static string[] Ask(string voice, string notation, string[] lines)
    {
        if (lines.Length == 0)
        {
            return [];
        }

        // It makes the sound even when it is told to be quiet. Its top rate, its top pitch (which has the fewest harmonics) and
        // no pauses give the same phones four times as fast.
        var output = Espeak.Run(
            ["-q", "-s", "449", "-p", "99", "-z", "-b", "1", "-v", EspeakVoices.Argument(voice), notation, "--sep=_"],
            string.Join('\n', lines) + '\n');
        var answers = output.ReplaceLineEndings("\n").Split('\n')[..^1];
        if (lines.Length == 1)
        {
            return [string.Join(' ', answers)];
        }

        var half = lines.Length / 2;
        return answers.Length == lines.Length ? answers
            : [.. Ask(voice, notation, lines[..half]), .. Ask(voice, notation, lines[half..])];
    }

    [GeneratedRegex("(?:^|')[b-df-hj-np-tv-z]{1,3}'")]
    private static partial Regex ConsonantsAndApostrophe();
}
