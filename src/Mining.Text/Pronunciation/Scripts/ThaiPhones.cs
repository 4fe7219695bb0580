using System.Text.RegularExpressions;
using Mining.Text.Phonetics;
using Mining.Text.Writing;

namespace Mining.Text.Pronunciation.Scripts;

/// <summary>
/// Pronounces Thai, and Lao by way of the Thai letters. A word is parsed into the syllables that need the fewest unwritten
/// vowels. Lao tones differ by region, and are left out.
/// </summary>
internal sealed partial class ThaiPhones
{
    private const string HighClass = "ขฃฉฐถผฝศษสห";
    private const string MidClass = "กจฎฏดตบปอ";
    private const string Sonorants = "งญณนมยรลวฬ";
    private const string LeadingVowels = "เแโใไ";
    private const string Mid = "˧", Low = "˨˩", Falling = "˥˩", High = "˦˥", Rising = "˩˦";

    private static readonly Dictionary<char, string> Initials = SoundTable.ByLetter("""
        ก>k ขฃคฅฆ>kʰ ง>ŋ จ>tɕ ฉชฌ>tɕʰ ซศษส>s ญย>j ฎด>d ฏต>t ฐฑฒถทธ>tʰ ณน>n บ>b ป>p ผพภ>pʰ ฝฟ>f ม>m ร>r ลฬ>l ว>w หฮ>h อ>ʔ
        """);

    private static readonly Dictionary<char, string> Finals = SoundTable.ByLetter(
        "กขคฆ>k ง>ŋ จชซฌฎฏฐฑฒดตถทธศษส>t ญณนรลฬ>n บปพฟภ>p ม>m ย>j ว>w");

    // A dash stands for the initial. After the sound, "+" asks for a final consonant and "?" allows one.
    private static readonly Vowel[] Vowels =
    [
        .. SoundTable.Rows("""
            เ-ีย>iə? เ-ือ>ɯə? -ัว>uə -ัวะ>uə -ว>uə+ เ-าะ>ɔ เ-อะ>ɤ เ-อ>ɤː? เ-ิ>ɤː+ เ-ี>ɤː? เ-ย>ɤːj เ-า>aw เ-ะ>e เ-็>e+
            เ-ั>e+ เ->eː? แ-ะ>ɛ แ-็>ɛ+ แ-ั>ɛ+ แ->ɛː? โ-ะ>o โ->oː? ไ-ย>aj ไ->aj? ใ->aj -ำ>am -ะ>a -ั>a+ -า>aː? -ิ>i? -ี>iː?
            -ึ>ɯ? -ือ>ɯː -ื>ɯː? -ุ>u? -ู>uː? -อ>ɔː? -็อ>ɔ+ -็>ɔː -รร>a+ -รร>an -ร>ɔːn -ฺ>o+ -ฺ์>iə+ ->o+ ->a
            """).Select(row =>
                new Vowel(row.Key.Split('-')[0], row.Key.Split('-')[1], row.Value.TrimEnd('+', '?'), row.Value[^1])),
    ];

    // Lao has letters for the short "o" and for "iə" before a final, which Thai marks that are otherwise unused stand in for.
    private static readonly Replacements FromLao = new(SoundTable.Rows(
        "ົວ>ัว ົ້ວ>ั้ว ົ່ວ>ั่ว ົາ>า ົ້າ>้า ົ່າ>่า ົ>ฺ ຽ>ฺ์ ຼ>ล ໜ>หน ໝ>หม ໍາ>ำ ໍ>อ ໍ່>่อ ໍ້>้อ ຊ>ซ ຍ>ย ຢ>ย"));

    private readonly string letters;
    private readonly Dictionary<int, char> toneMarks = [];
    private readonly bool hasTones;

    private ThaiPhones(string word, bool hasTones)
    {
        (letters, this.hasTones) = ("", hasTones);
        foreach (var letter in word)
        {
            if (letter is >= '\u0E48' and <= '\u0E4B')
            {
                toneMarks[letters.Length] = letter;
            }
            else
            {
                letters += letter;
            }
        }
    }

    public static string[] Of(string word)
    {
        if (word is [_, .., 'ๆ' or 'ໆ'])
        {
            return [.. Of(word[..^1]).Select(once => $"{once} {once}")];
        }

        var isLao = word[0] >= '\u0E80';
        var spoken = Silent().Replace(word, "").Replace("ํา", "ำ").Replace("ฤๅ", "รือ").Replace("ฤ", "ริ");
        var thai = string.Concat(FromLao.Apply(spoken).Select(letter => letter >= '\u0E80' ? (char)(letter - 0x80) : letter));
        return new ThaiPhones(thai, !isLao).Cheapest() is { } ipa ? [ipa] : [];
    }

    private string? Cheapest()
    {
        var best = new Parse?[letters.Length + 1];
        best[0] = new(0, 0, "", null);
        for (var at = 0; at < letters.Length; at++)
        {
            foreach (var parse in best[at] is { } before ? Syllables(before) : [])
            {
                best[parse.End] = best[parse.End]?.Cost <= parse.Cost ? best[parse.End] : parse;
            }
        }

        return best[^1]?.Ipa;
    }

    /// <summary>The parse with each syllable that may come next.</summary>
    private IEnumerable<Parse> Syllables(Parse before)
    {
        var lead = LeadingVowels.Contains(letters[before.End]) ? $"{letters[before.End]}" : "";
        return from onset in Onsets(before.End + lead.Length, lead != "", before.Leader)
               from vowel in Vowels
               where vowel.Before == lead && letters.AsSpan(onset.End).StartsWith(vowel.After)
               let vowelEnd = onset.End + vowel.After.Length
               let isUnwritten = lead + vowel.After == ""
               from coda in Codas(vowelEnd, vowel.Final, isUnwritten)
               let marks = toneMarks.Where(mark => mark.Key > before.End && mark.Key <= coda.End).ToList()
               where marks.TrueForAll(mark => mark.Key >= onset.End && mark.Key <= vowelEnd)
               let isWeak = isUnwritten && coda.Ipa == ""
               let tone = hasTones ? Tone(onset.Leader, marks.FirstOrDefault().Value, vowel.Ipa, coda.Ipa) : ""
               select new Parse(
                   coda.End,
                   before.Cost + 10 + onset.Cost + coda.Cost + (isWeak && coda.End == letters.Length ? 27 : isUnwritten ? 7 : 0),
                   $"{before.Ipa} {onset.Ipa} {vowel.Ipa} {tone} {coda.Ipa}",
                   isWeak ? onset.Leader : null);
    }

    /// <summary>A sonorant takes its tone from the class of a consonant that leads it with no written vowel between.</summary>
    private IEnumerable<Parse> Onsets(int at, bool hasLeadingVowel, char? leader)
    {
        if (at == letters.Length || !Initials.TryGetValue(letters[at], out var first))
        {
            yield break;
        }

        yield return new(at + 1, 0, first, Sonorants.Contains(letters[at]) ? leader ?? letters[at] : letters[at]);
        if (at + 1 == letters.Length || !Initials.TryGetValue(letters[at + 1], out var second))
        {
            yield break;
        }

        var isLed = Sonorants.Contains(letters[at + 1]);
        if (Cluster().Match(letters, at) is { Success: true } cluster)
        {
            var ipa = cluster.Groups["silent"].Success ? second
                : cluster.Groups["plain"].Success ? letters[at] == 'จ' ? first : "s"
                : $"{first} {second}";
            yield return new(at + 2, 0, ipa, letters[at]);
        }
        else if (hasLeadingVowel)
        {
            // The vowel that is written before both consonants is said after the second.
            var isLow = IsLow(letters[at]);
            var tone = !hasTones ? "" : isLow ? High : Low;
            yield return new(at + 2, isLed && !isLow ? 9 : 12, $"{first} a {tone} {second}", letters[isLed ? at : at + 1]);
        }
    }

    private IEnumerable<Parse> Codas(int at, char rule, bool followsUnwritten)
    {
        if (rule != '+')
        {
            yield return new(at, 0, "", null);
        }

        if (rule is '+' or '?' && at < letters.Length && Finals.TryGetValue(letters[at], out var final))
        {
            yield return new(at + 1, 0, final, null);

            // Loans from Sanskrit end in letters that are not said.
            if (!followsUnwritten
                && letters[at..] is ['ต' or 'ท' or 'ค' or 'ช' or 'ก', 'ร', ..] or ['ต', 'ิ' or 'ุ'] or ['ท', 'ธ', ..])
            {
                yield return new(at + 2, 4, final, null);
            }
        }
    }

    private static bool IsLow(char? consonant) => !$"{HighClass}{MidClass}".Contains(consonant ?? ' ');

    private static string Tone(char? consonant, char mark, string vowel, string final)
    {
        var isLong = vowel.Contains(Ipa.Long) || vowel.EndsWith('ə');
        var isLive = final == "" ? isLong || !Ipa.IsVowel(vowel[^1]) : final is not ("p" or "t" or "k");
        return mark switch
        {
            '\u0E48' => IsLow(consonant) ? Falling : Low,
            '\u0E49' => IsLow(consonant) ? High : Falling,
            '\u0E4A' => High,
            '\u0E4B' => Rising,
            _ when isLive => HighClass.Contains(consonant ?? ' ') ? Rising : Mid,
            _ => !IsLow(consonant) ? Low : isLong ? Falling : High,
        };
    }

    [GeneratedRegex(@"\G(?:(?<silent>ห[งญนมยรลว]|อย(?=[าู]))|(?<plain>[จซศสท]ร)|[กขคปพผบฟ][รล]|[ตด]ร|[กขค]ว)")]
    private static partial Regex Cluster();

    /// <summary>Letters under the sign that silences them, and the sign of a shortened name.</summary>
    [GeneratedRegex(@"(?:[ทตด]ร|\p{L}[ิุ]?)[์໌]|[ฯຯ]")]
    private static partial Regex Silent();

    private sealed record Vowel(string Before, string After, string Ipa, char Final);

    /// <summary>A reading up to an index, with the consonant whose class decides the next tone.</summary>
    private sealed record Parse(int End, int Cost, string Ipa, char? Leader);
}
