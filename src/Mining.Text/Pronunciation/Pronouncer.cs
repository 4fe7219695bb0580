using System.Collections.Concurrent;
using System.Globalization;

namespace Mining.Text.Pronunciation;

/// <summary>The phones of a language's words, from the installed espeak-ng. It remembers what it has asked.</summary>
public sealed class Pronouncer(Language language)
{
    // espeak-ng breaks longer lines, and no spoken word is this long.
    private const int LongestWord = 60;

    private readonly ConcurrentDictionary<string, string[][]> known = new();

    public Language Language => language;

    /// <summary>Each word's pronunciations, the usual one first. A word that cannot be pronounced has none.</summary>
    public IReadOnlyDictionary<string, string[][]> Pronounce(IEnumerable<string> words)
    {
        var wanted = words.Distinct().ToList();
        var missing = wanted.Where(word => !this.known.ContainsKey(word)).ToList();
        var byVoice = language.Voices.Select(voice => Variants(voice, missing)).ToList();
        foreach (var word in missing)
        {
            this.known[word] =
            [
                .. byVoice.SelectMany(variants => variants[word]).Where(phones => phones.Length > 0)
                    .DistinctBy(phones => string.Join(' ', phones)),
            ];
        }

        return wanted.ToDictionary(word => word, word => this.known[word]);
    }

    /// <summary>The usual phones of each text, or null for one with a word that cannot be pronounced.</summary>
    public IReadOnlyList<string[]?> PronounceLabels(IReadOnlyList<IReadOnlyList<string>> labels)
    {
        var known = Pronounce(labels.SelectMany(label => label));
        return [.. labels.Select(label => label.All(word => known[word].Length > 0)
            ? label.SelectMany(word => known[word][0]).ToArray()
            : null)];
    }

    private static ILookup<string, string[]> Variants(string voice, List<string> words)
    {
        // Alone, a letter is read as its name: Czech "v" as "vé". Before another word it is read as a word.
        var letters = words.Where(word => new StringInfo(word).LengthInTextElements == 1).ToList();
        var alone = words.Where(word => word.Length <= LongestWord).ToList();
        string[] lines = [.. letters.SelectMany(letter => (string[])[$"{letter} {Carrier(letter)}", Carrier(letter)]), .. alone];
        var phones = Ask(voice, lines).Select(line => Ipa.Phones(InStandardIpa(voice, line))).ToList();
        var inContext = letters.Select((_, i) => phones[2 * i].SkipLast(phones[(2 * i) + 1].Length).ToArray());
        return letters.Concat(alone).Zip(inContext.Concat(phones.Skip(2 * letters.Count)))
            .ToLookup(pair => pair.First, pair => pair.Second);
    }

    /// <summary>A word in the letter's own script, to stand after it.</summary>
    private static string Carrier(string letter) => letter[0] switch
    {
        < '\u0370' => "mama",
        < '\u0400' => "μαμα",
        < '\u0530' => "мама",
        _ => letter + letter + letter,
    };

    /// <summary>espeak-ng's Russian voice writes three common sounds with other sounds' letters.</summary>
    private static string InStandardIpa(string voice, string ipa) =>
        voice.Split('/')[^1] == "ru" ? ipa.Replace('y', 'ɨ').Replace('ɵ', 'o').Replace('ɭ', 'l') : ipa;

    /// <summary>One line of IPA for each line. A batch that comes back uneven is halved until the odd line is alone.</summary>
    private static string[] Ask(string voice, string[] lines)
    {
        if (lines.Length == 0)
        {
            return [];
        }

        var output = Espeak.Run(["-q", "-b", "1", "-v", voice, "--ipa", "--sep=_"], string.Join('\n', lines) + '\n');
        var answers = output.ReplaceLineEndings("\n").Split('\n')[..^1];
        if (lines.Length == 1)
        {
            return [string.Join(' ', answers)];
        }

        var half = lines.Length / 2;
        return answers.Length == lines.Length ? answers : [.. Ask(voice, lines[..half]), .. Ask(voice, lines[half..])];
    }
}
