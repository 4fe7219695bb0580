using System.Text.RegularExpressions;
using Mining.Text.Phonetics;

namespace Mining.Text.Profiles;

/// <summary>A word and its phones on each line, parted by spaces, a tab, a comma, a semicolon or a bar.</summary>
internal static partial class LexiconFile
{
    /// <summary>Adds each line to the lexicon. A word on several lines has several pronunciations.</summary>
    public static void Read(
        string text, Dictionary<string, string[]> map, Dictionary<string, string[][]> lexicon, Action<long, string> complain)
    {
        foreach (var (index, line) in text.Normalize().Split('\n').Select(line => line.Replace("\"", "").Trim()).Index())
        {
            if (line.StartsWith('#') || line.StartsWith(";;;", StringComparison.Ordinal) || Blank().IsMatch(line))
            {
                continue;
            }

            var entry = Entry().Match(line);
            var word = entry.Groups["word"].Value;
            if (!entry.Success)
            {
                complain(index + 1, $"'{line}' is not a word and its phones. Write, for example, 'radio r a d j o'.");
                continue;
            }

            // Tabs may part single phones, but a longer cell is a column of its own, and would pass for more phones.
            if (entry.Groups["phones"].Value.Split('\t', StringSplitOptions.RemoveEmptyEntries) is { Length: > 1 } cells
                && cells.Any(cell => cell.Trim().Length > 3))
            {
                complain(index + 1, "this line has more than two columns. Keep the word and its phones.");
                continue;
            }

            var phones = Ipa.Written(entry.Groups["phones"].Value, map, message => complain(index + 1, message));
            lexicon[word] = [.. lexicon.GetValueOrDefault(word, []), phones];
        }
    }

    /// <summary>Spreadsheets save an empty row as its separators, and may name the separator first.</summary>
    [GeneratedRegex(@"^(?:sep=.)?[\s,;|]*$")]
    private static partial Regex Blank();

    /// <summary>Some lexicons number a word's variants, as in "read(2)".</summary>
    [GeneratedRegex(@"^[\s,;|]*(?<word>[^\s,;|()]+)(?:\([0-9]+\))?[\s,;|]+(?<phones>[^\s,;|][^,;|]*?)[\s,;|]*$")]
    private static partial Regex Entry();
}
