using System.Collections.Concurrent;
using System.Text;
using Mining.Text.Icu;
using Mining.Text.Phonetics;
using Mining.Text.Pronunciation.Scripts;
using Mining.Text.Writing;

namespace Mining.Text.Pronunciation;

/// <summary>Letters that serve as a model's phones. A word's labels follow its spelling, not its pronunciation.</summary>
public sealed class LetterSet : PhoneSet
{
    // How other scripts are usually written in plain Latin letters, where ICU uses a mark.
    private static readonly Dictionary<char, string> Digraphs = new()
    {
        ['š'] = "sh",
        ['č'] = "ch",
        ['ž'] = "zh",
        ['ŝ'] = "shch",
        ['â'] = "ya",
        ['û'] = "yu",
        ['ë'] = "yo",
    };

    private readonly Dictionary<string, int> own;
    private readonly ConcurrentDictionary<string, int[]> standIns = new();
    private readonly Lazy<(int Label, string Phone)[]> sounds;

    public LetterSet(IReadOnlyList<string> letters)
        : base(letters)
    {
        own = letters.Index().ToDictionary(letter => letter.Item, letter => letter.Index + 1);
        sounds = new(() =>
        [
            .. letters.Select((letter, at) => (Label: at + 1, Phones: LetterPhones.OfLetter(letter)))
                .Where(letter => letter.Phones.Length == 1).Select(letter => (letter.Label, letter.Phones[0])),
        ]);
    }

    /// <summary>A text's letters and marks in lower case. Apostrophes and spaces are not heard.</summary>
    public static IEnumerable<string> LettersOf(string text) => text.Normalize().ToLowerInvariant().EnumerateRunes()
        .Where(rune => rune.Value is not ('ʼ' or 'ʹ' or 'ʺ') && (Rune.IsLetter(rune) || IsMark(rune))).Select(rune => $"{rune}");

    /// <summary>The label of the letter that usually sounds most like a phone.</summary>
    public override int LabelOf(string phone) =>
        sounds.Value.Length == 0 ? 1 : sounds.Value.MinBy(sound => Articulation.Distance(phone, sound.Phone)).Label;

    public override int[] LabelsOf(string words, IEnumerable<string> pronunciation) =>
        LettersOf(words).SelectMany(letter => standIns.GetOrAdd(letter, StandIn)).ToArray() is { Length: > 0 } labels
            ? labels
            : LabelsOf(pronunciation);

    internal int[] StandIn(string letter)
    {
        var spelled = Spellings(letter).Select(spelling => LettersOf(spelling).ToList())
            .FirstOrDefault(letters => letters.Count > 0 && letters.TrueForAll(own.ContainsKey));
        return spelled is null ? LabelsOf(LetterPhones.OfLetter(letter)) : [.. spelled.Select(part => own[part])];
    }

    private static IEnumerable<string> Spellings(string letter)
    {
        yield return letter;
        yield return Letters.Bare(letter);
        var latin = IcuScripts.Latin(letter);
        yield return latin;
        yield return Letters.Bare(string.Concat(latin.Select(part => Digraphs.GetValueOrDefault(part, $"{part}"))));
    }

    private static bool IsMark(Rune rune) => Rune.GetUnicodeCategory(rune)
        is System.Globalization.UnicodeCategory.NonSpacingMark or System.Globalization.UnicodeCategory.SpacingCombiningMark;
}
