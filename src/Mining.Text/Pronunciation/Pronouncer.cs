using System.Collections.Concurrent;
using Mining.Text.Phonetics;
using Mining.Text.Profiles;
using Mining.Text.Pronunciation.Scripts;

namespace Mining.Text.Pronunciation;

/// <summary>
/// The phones of a language's words: from the profile's lexicon, and else from the language's source of pronunciations, which
/// is its rules, espeak-ng or its letters. It remembers what it has found.
/// </summary>
public sealed class Pronouncer(Language language)
{
    // espeak-ng breaks longer lines, and no spoken word is this long.
    private const int LongestWord = 60;

    private readonly ConcurrentDictionary<string, string[][]> known = new();
    private readonly SoundRules rules = new(language.Profile.Rules, language.Spelling);

    // Accents are tones only in the practical orthographies. Elsewhere they mark stress, length or another vowel.
    private readonly LetterPhones letters = new(
        language.Family,
        PronunciationSourceNames.Conventions.Contains(language.Pronunciation) ? language.Pronunciation
            : PronunciationSourceNames.Letters,
        accentsAreTones: language.Voices.Count == 0
            && language.Pronunciation is PronunciationSourceNames.Letters or PronunciationSourceNames.Rules);

    private readonly ILookup<string, string[]> lexicon = language.Profile.Lexicon
        .SelectMany(entry => entry.Value, (entry, phones) => (entry.Key, phones))
        .ToLookup(entry => Headword(language, language.Spelling.Plain(entry.Key.Replace('’', '\''))), entry => entry.phones);

    private readonly ILookup<string, string> spellings = language.Profile.Variants
        .SelectMany(row => row.Value, (row, other) => (row.Key, other))
        .ToLookup(row => language.Spelling.Plain(row.Key), row => language.Spelling.Plain(row.other));

    public Language Language => language;

    /// <summary>Each word's pronunciations, the usual one first. A word that cannot be pronounced has none.</summary>
    public IReadOnlyDictionary<string, string[][]> Pronounce(IEnumerable<string> words)
    {
        var wanted = words.Distinct().ToList();
        var missing = wanted.Where(word => !known.ContainsKey(word)).ToList();
        var own = missing.Concat(missing.SelectMany(word => spellings[word])).Distinct().Where(word => word.Length <= LongestWord)
            .ToDictionary(word => word, Own);
        var unsaid = own.Where(word => word.Value.Count == 0 && word.Key != "").Select(word => word.Key).ToList();
        var byVoice = InParallel(
            unsaid.Count > 0 ? language.VoicesInUse : [], voice => EspeakPhones.Of(voice, unsaid, letters));
        foreach (var word in missing)
        {
            known[word] =
            [
                .. spellings[word].Prepend(word)
                    .SelectMany(written => own.GetValueOrDefault(written, []).Concat(byVoice.SelectMany(voice => voice[written])))
                    .Select(phones => phones.SelectMany(Mapped).ToArray()).Where(phones => phones.Length > 0)
                    .DistinctBy(phones => string.Join(' ', phones)),
            ];
        }

        return wanted.ToDictionary(word => word, word => known[word]);
    }

    /// <summary>The usual phones of each text, or null for one with a word that cannot be pronounced.</summary>
    public IReadOnlyList<string[]?> PronounceLabels(IReadOnlyList<IReadOnlyList<string>> labels)
    {
        var known = Pronounce(labels.SelectMany(label => label));
        return [.. labels.Select(label => label.All(word => known[word].Length > 0)
            ? label.SelectMany(word => known[word][0]).ToArray()
            : null)];
    }

    /// <summary>Each voice but the first gets a thread, since its work is done by another process.</summary>
    private static List<T> InParallel<T>(IReadOnlyList<string> voices, Func<string, T> ask)
    {
        var others = voices.Skip(1)
            .Select(voice => Task.Factory.StartNew(() => ask(voice), TaskCreationOptions.LongRunning)).ToList();
        return [.. voices.Take(1).Select(ask), .. others.Select(other => other.GetAwaiter().GetResult())];
    }

    /// <summary>The spellings that Arabic writers exchange have one entry in the lexicon.</summary>
    private static string Headword(Language language, string word) =>
        language.Family == "ar" ? ArabicPhones.Skeleton(word) : language.Spelling.InMainScript(word);

    /// <summary>The pronunciations that need no voice. The user's own rules leave a word that they do not cover unsaid.</summary>
    private List<string[]> Own(string written)
    {
        var (word, headword) = (language.Spelling.InMainScript(written), Headword(language, written));
        return lexicon.Contains(headword) ? [.. lexicon[headword]]
            : language.Pronunciation == PronunciationSourceNames.Voice ? []
            : language.Pronunciation == PronunciationSourceNames.Rules && rules.Of(word) is var said
                && (said.Count > 0 || language.Profile.HasOwnRules) ? said
            : letters.Of(word);
    }

    /// <summary>A row of the phone map for a plain phone serves its long and soft forms too.</summary>
    private string[] Mapped(string phone) =>
        language.Profile.Phones.TryGetValue(phone, out var mapped) ? mapped
        : phone.Length > 1 && !Ipa.IsToneLetter(phone[0])
            && language.Profile.Phones.TryGetValue(phone[..1], out var plain) && plain.Length > 0
            ? [.. plain[..^1], Ipa.Marked(plain[^1], phone[1..])]
        : [phone];
}
