using System.Text.RegularExpressions;
using Mining.Text.Phonetics;
using Mining.Text.Writing;

namespace Mining.Text.Pronunciation;

/// <summary>
/// Turns what espeak-ng prints for "--ipa" into IPA. Where a voice's phoneme table gives no IPA, it prints the phoneme's
/// mnemonic, and the same mnemonic means different sounds in different voices.
/// </summary>
internal static partial class EspeakNotation
{
    // Rows are "printed>IPA". An underscore parts phonemes, and "^" at the start of a row is the start of a word.
    private const string AnyVoice = "`>ʼ #>\u030A ->  +> [> \"> r.>ɽ ɣ^>ɣ n^>ɲ S>ʃ Z>ʒ N>ŋ X>χ A>ɑ Φ>ɸ tl#>tɬ";
    private const string Aspirates = "ph>pʰ th>tʰ kh>kʰ tsh>tsʰ tɕh>tɕʰ";

    private static readonly Replacements Usual = Table("");

    private static readonly Dictionary<string, Replacements> ByLanguage = new Dictionary<string, string>
    {
        ["ar"] = "s\u032A>sˤ t\u032A>tˤ",
        ["be"] = "ɑʲ>ɑ_j aʲ>a_j eʲ>e_j ɛʲ>ɛ_j iʲ>i_j ɨʲ>ɨ_j oʲ>o_j ɔʲ>ɔ_j uʲ>u_j",
        ["cmn"] = $"{Aspirates} ts.h>ʈʂʰ ts.>ʈʂ s.>ʂ i.>ɨ i\u032A>ɨ o->ɤ ər>əɻ χ>x onɡ>ʊŋ yu>jʊ",

        // The voice puts a glottal stop before short vowels, whether or not they have stød.
        ["da"] = "?> ʔ>",
        ["de"] = "??>ʊɾ i?>iɾ",
        ["et"] = "^>ʲ",
        ["gu"] = "r.>ɭ",
        ["hak"] = $"{Aspirates} i.>ɨ o->ɤ",
        ["ka"] = "p>pʼ t>tʼ k>kʼ q>qʼ ts>tsʼ tʃ>tʃʼ pʰ>pʰ tʰ>tʰ kʰ>kʰ tsʰ>tsʰ tʃʰ>tʃʰ",
        ["ko"] = $"{Aspirates} t_h>tʰ tʃ_h>tɕʰ q>k q->kː k->kː t->tː p->pː s->sː",
        ["ky"] = "oe>ø l->ɫ X>x",
        ["lv"] = "`>",
        ["ltg"] = "`>",
        ["mk"] = "k^>c",
        ["ml"] = "r.>ɻ",
        ["om"] = "?>j Φ>pʼ ð>ɗ",
        ["pa"] = "+>˨˦",
        ["qu"] = "`_ʔ>ʼ p_h>pʰ t_h>tʰ k_h>kʰ q_h>qʰ tʃ_h>tʃʰ",
        ["ru"] = "ɪ^>ʲ",
        ["tn"] = "K>tɬʰ θ>tʰ p_h>pʰ",
        ["vi"] = "t>tʰ t\u032A>t tʃ>tɕ y>ɨ e->ɛ kh>x cr>ʈ",

        // The voice prints Jyutping.
        ["yue"] = "^p>pʰ ^t>tʰ ^k>kʰ b>p d>t ɡ>k z>ts c>tsʰ nɡ>ŋ aa>aː a>ɐ e>ɛ ei>ei o>ɔ ou>ou oe>œ eo>ɵ eoi>ɵy yu>y "
            + "inɡ>ɪŋ unɡ>ʊŋ",
    }.ToDictionary(row => row.Key, row => Table(row.Value));

    // The digits that the other voices print, such as those of Thai and Burmese, are not the words' tones.
    private static readonly Dictionary<string, Dictionary<string, string>> Tones = new()
    {
        ["cmn"] = Rows("55>˥ 35>˧˥ 214>˨˩˦ 21>˨˩˦ 51>˥˩ 53>˥˩"),
        ["hak"] = Rows("1>˨˦ 2>˩ 3>˧˩ 4>˥ 5>˨ 6>˦"),
        ["vi"] = Rows("1>˧ 7>˧ 2>˨˩ 3>˧˥ 4>˧˩˧ 5>˧˨˥ 6>˧˩"),
        ["yue"] = Rows("1>˥ 7>˥ 2>˧˥ 3>˧ 4>˨˩ 5>˩˧ 6>˨"),
    };

    /// <summary>Whether the voice's tones have several digits, of which "--ipa" prints the first alone.</summary>
    public static bool NeedsMnemonics(string voice) => LanguageOf(voice) == "cmn";

    /// <param name="voice">The voice that printed the line.</param>
    /// <param name="printed">A line of "--ipa --sep=_".</param>
    /// <param name="mnemonics">The same line of "-x", where <see cref="NeedsMnemonics"/> asks for it.</param>
    public static string ToIpa(string voice, string printed, string? mnemonics = null)
    {
        var own = LanguageOf(voice);
        var printsTones = Tones.ContainsKey(own) || own is "th" or "my" or "shn" or "chr";
        var contours = new Queue<string>(
            Contour().Matches(ForeignPart().Replace(mnemonics ?? "", "")).Select(tone => tone.Value));
        var parts = LanguageFlag().Split(printed.Replace("ˈ", "").Replace("ˌ", ""));
        return string.Join(' ', parts.Index().Where(part => part.Index % 2 == 0).Select(part =>
        {
            var language = part.Index == 0 ? own : LanguageOf(parts[part.Index - 1]);
            var tones = language == own ? Tones.GetValueOrDefault(own) : null;
            var once = printsTones ? Repeated().Replace(ToneThree().Replace(part.Item, "3"), "$1") : part.Item;
            var toned = Digit().Replace(once, digit =>
                tones?.GetValueOrDefault(contours.TryDequeue(out var contour) ? contour : digit.Value) ?? "");
            return ByLanguage.GetValueOrDefault(language, Usual).Apply($" {toned}");
        }));
    }

    private static string LanguageOf(string voice) => voice.Split('-')[0];

    private static Dictionary<string, string> Rows(string rows) => SoundTable.Rows(rows).ToDictionary();

    private static Replacements Table(string rows) => new(Rows(rows).UnionBy(Rows(AnyVoice), row => row.Key)
        .Select(row => row.Key is ['^', _, ..] ? KeyValuePair.Create($" {row.Key[1..]}", $" {row.Value}") : row));

    /// <summary>Stands around a word that espeak-ng takes for foreign, as in "(en)".</summary>
    [GeneratedRegex(@"\(([\w-]+)\)")]
    private static partial Regex LanguageFlag();

    [GeneratedRegex(@"\([\w-]+\).*?\([\w-]+\)")]
    private static partial Regex ForeignPart();

    /// <summary>The tone "3" is printed as the vowel that has this mnemonic.</summary>
    [GeneratedRegex("(?<=[^_ ])ɜ")]
    private static partial Regex ToneThree();

    /// <summary>A diphthong that has IPA of its own is printed once more in place of its tone.</summary>
    [GeneratedRegex(@"([^_ ]{2,})\1")]
    private static partial Regex Repeated();

    [GeneratedRegex("[0-9]")]
    private static partial Regex Digit();

    [GeneratedRegex("[1-5]{2,3}")]
    private static partial Regex Contour();
}
