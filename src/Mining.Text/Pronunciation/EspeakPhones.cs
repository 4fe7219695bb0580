using System.Globalization;

namespace Mining.Text.Pronunciation;

/// <summary>Asks one voice of espeak-ng for the phones of words.</summary>
internal static class EspeakPhones
{
    public static ILookup<string, string[]> Of(string voice, List<string> words)
    {
        // Alone, a letter is read as its name: Czech "v" as "vé". Before another word it is read as a word.
        var letters = words.Where(IsOneLetter).ToList();
        string[] lines = [.. letters.SelectMany(letter => (string[])[$"{letter} {Carrier(letter)}", Carrier(letter)]), .. words];
        var phones = InIpa(voice, lines).Select(line => Ipa.Phones(line)).ToList();
        var inContext = letters.Select((_, i) => phones[2 * i].SkipLast(phones[(2 * i) + 1].Length).ToArray());
        return letters.Concat(words).Zip(inContext.Concat(phones.Skip(2 * letters.Count)))
            .ToLookup(pair => pair.First, pair => pair.Second);
    }

    /// <summary>One line of IPA for each line.</summary>
    public static IEnumerable<string> InIpa(string voice, string[] lines)
    {
        var mnemonics = EspeakNotation.NeedsMnemonics(voice) ? Ask(voice, "-x", lines) : null;
        return Ask(voice, "--ipa", lines).Select((line, at) => EspeakNotation.ToIpa(voice, line, mnemonics?[at]));
    }

    /// <summary>A Chinese character, a kana or a Hangul syllable has no name but its sound.</summary>
    private static bool IsOneLetter(string word) => new StringInfo(word).LengthInTextElements == 1 && word[0] < '\u2E80';

    /// <summary>A word in the letter's own script, to stand after it.</summary>
    private static string Carrier(string letter) => letter[0] switch
    {
        < '\u0370' => "mama",
        < '\u0400' => "μαμα",
        < '\u0530' => "мама",
        _ => letter + letter + letter,
    };

    /// <summary>One line for each line. A batch that comes back uneven is halved until the odd line is alone.</summary>
    private static string[] Ask(string voice, string notation, string[] lines)
    {
        if (lines.Length == 0)
        {
            return [];
        }

        // It makes the sound even when it is told to be quiet. Its top rate and no pauses give the same phones thrice as fast.
        var output = Espeak.Run(
            ["-q", "-s", "449", "-z", "-b", "1", "-v", EspeakVoices.Argument(voice), notation, "--sep=_"],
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
}
