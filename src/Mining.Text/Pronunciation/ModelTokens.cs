using System.Text.RegularExpressions;
using Mining.Text.Phonetics;

namespace Mining.Text.Pronunciation;

/// <summary>What a model's tokens are.</summary>
public enum TokenKind { Phones, Letters, Subwords }

/// <summary>Reads the tokens of another trainer's model as strings of phones or of letters.</summary>
public sealed partial class ModelTokens
{
    // A letter rarer than this comes from a foreign name, and is not the language's.
    private const double LeastShare = 1e-4;

    private static readonly string[] BasicAlphabets =
        ["abcdefghijklmnopqrstuvwxyz", "абвгдежзийклмнопрстуфхцчшщъыьэюя", "αβγδεζηθικλμνξοπρστυφχψω"];

    private static readonly Dictionary<string, string> Arpabet = (
        "aa:ɑ ae:æ ah:ʌ ao:ɔ aw:aʊ ax:ə axr:ɚ ay:aɪ ch:tʃ dh:ð dx:ɾ eh:ɛ el:əl em:əm en:ən er:ɝ ey:eɪ hh:h ih:ɪ ix:ɨ iy:i jh:dʒ "
        + "ng:ŋ ow:oʊ oy:ɔɪ q:ʔ r:ɹ sh:ʃ th:θ uh:ʊ uw:u y:j zh:ʒ")
        .Split(' ').ToDictionary(pair => pair.Split(':')[0], pair => pair.Split(':')[1]);

    // Each token's phones or letters: none for a blank or a boundary, and null for speech that it does not spell.
    private readonly string[]?[] units;

    /// <param name="tokens">In the order of the model's outputs. An empty one is a blank.</param>
    /// <param name="arePhones">Null leaves it to the look of the tokens.</param>
    public ModelTokens(IReadOnlyList<string> tokens, bool? arePhones = null)
    {
        var plain = tokens.Where(token => !Special().IsMatch(token)).Select(token => token.TrimStart('▁')).ToList();
        var isArpabet = !plain.Select(Unstressed).Except(Arpabet.Keys).Skip(40).Any()
            && plain.Select(Unstressed).Intersect(["aa", "iy", "uw", "hh"]).Count() == 4;
        var ofPhones = arePhones ?? (isArpabet || LooksLikeIpa(plain));
        units =
        [
            .. tokens.Select(token => Special().IsMatch(token) ? (Unspelled().IsMatch(token) ? null : [])
                : ofPhones ? PhonesOf(isArpabet ? Arpabet.GetValueOrDefault(Unstressed(token), Unstressed(token)) : token)
                : token.Any(char.IsDigit) ? null
                : LetterSet.LettersOf(token).ToArray()),
        ];
        Kind = ofPhones ? TokenKind.Phones
            : 10 * units.Count(token => token?.Length > 1) > units.Length ? TokenKind.Subwords
            : TokenKind.Letters;
    }

    public TokenKind Kind { get; }

    public bool SpellAnything => units.Any(token => token?.Length > 0);

    /// <summary>
    /// The labels that a language needs, and each token in them. A phone that the language lacks counts as its nearest, and a
    /// token with a letter that it lacks is masked: null. With no wording, all are kept.
    /// </summary>
    public (PhoneSet Set, int[]?[] Spellings) In(LanguageSample? languageSample)
    {
        string[] all = [.. units.SelectMany(token => token ?? []).Distinct()];
        if (Kind == TokenKind.Phones)
        {
            var phones = new PhoneSet(languageSample?.Words.Any() != true ? all : PhonesFor(languageSample, new PhoneSet(all)));
            return (phones, [.. units.Select(token => token is null ? null : phones.LabelsOf(token))]);
        }

        var letters = languageSample is null ? all : LettersFor(languageSample, new LetterSet(all));
        var labels = letters.Index().ToDictionary(letter => letter.Item, letter => letter.Index + 1);
        return (
            new LetterSet(letters),
            [.. units.Select(token => token?.All(labels.ContainsKey) == true ? Array.ConvertAll(token, at => labels[at])
                : null)]);
    }

    private static string[] PhonesFor(LanguageSample languageSample, PhoneSet all)
    {
        var said = languageSample.Pronouncer.Pronounce(languageSample.Words).Values.SelectMany(ways => ways)
            .SelectMany(phones => phones);
        return [.. all.LabelsOf(said.Union(PhoneSet.Broad.Phones)).Distinct().Order().Select(label => all.Phones[label - 1])];
    }

    private static string[] LettersFor(LanguageSample languageSample, LetterSet all)
    {
        var counts = languageSample.Words.SelectMany(LetterSet.LettersOf).CountBy(letter => letter).ToList();
        var least = LeastShare * counts.Sum(letter => (long)letter.Value);
        var kept = counts.Where(letter => letter.Value >= least).Select(letter => letter.Key)
            .Union(LetterSet.LettersOf(languageSample.Pronouncer.Language.Profile.Alphabet))
            .SelectMany(all.StandIn).Select(label => all.Phones[label - 1]).ToHashSet();

        // A letter that a short text happens to lack must still be heard, or a word with it would pass for the text's word.
        kept.UnionWith([.. BasicAlphabets.Select(LetterSet.LettersOf).Where(kept.Overlaps).SelectMany(letters => letters)]);
        return [.. all.Phones.Where(letter => kept.Count == 0 || kept.Contains(letter))];
    }

    private static string[]? PhonesOf(string token) =>
        token.ToLowerInvariant() is "sil" or "sp" or "pau" or "epi" or "h#" || !token.Any(char.IsLetter) ? []
        : token.ToLowerInvariant() is not "spn" && Ipa.Segments(token) is { Length: > 0 } phones ? phones
        : null;

    private static string Unstressed(string token) => token.TrimEnd('0', '1', '2').ToLowerInvariant();

    /// <summary>Some alphabets borrow letters of the IPA, but then hold more that it lacks.</summary>
    private static bool LooksLikeIpa(List<string> tokens)
    {
        var letters = tokens.SelectMany(token => token.Normalize()).Where(char.IsLetter).Distinct().ToList();
        var ofIpa = letters.Count(letter => letter is (>= '\u0250' and < '\u02BC') or Ipa.Long);
        return ofIpa >= 2 && ofIpa > letters.Count(letter => letter is < '\u0250' or >= '\u0300' && !Articulation.Knows(letter));
    }

    [GeneratedRegex(@"^(<.+>|\[.+\])$")]
    private static partial Regex Special();

    [GeneratedRegex("unk|star|^<0x", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unspelled();
}
