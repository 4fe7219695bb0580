using System.Text.RegularExpressions;
using Mining.Text.Phonetics;

namespace Mining.Text.Pronunciation.Scripts;

/// <summary>Pronounces Khmer, in which a vowel sign has two sounds, one for each series of consonants.</summary>
internal static partial class KhmerPhones
{
    private const string FirstSeries = "កខចឆដឋណតថបផសហឡអ";
    private const string Sonorants = "ងញនមយរលវ";

    private static readonly Dictionary<char, string> Consonants = SoundTable.ByLetter(
        "កគ>k ខឃ>kʰ ង>ŋ ចជ>c ឆឈ>cʰ ញ>ɲ ដឌ>ɗ ឋឍថធ>tʰ ណន>n តទ>t ប>ɓ ព>p ផភ>pʰ ម>m យ>j រ>r លឡ>l វ>ʋ សឝឞ>s ហ>h អ>ʔ");

    private static readonly Dictionary<char, string> Finals = SoundTable.ByLetter("រ> ស>h ប>p ដ>t");

    private static readonly Dictionary<char, string> Independent = SoundTable.ByLetter(
        "ឥ>ʔe ឦ>ʔəj ឧ>ʔu ឩ>ʔuː ឪ>ʔəw ឫ>rɨ ឬ>rɨː ឭ>lɨ ឮ>lɨː ឯ>ʔae ឰ>ʔaj ឱឲ>ʔao ឳ>ʔaw");

    private static readonly Dictionary<string, string> Vowels = SoundTable.Rows("""
        >ɑː|ɔː ា>aː|iə ិ>e|i ី>əj|iː ឹ>ə|ɨ ឺ>əɨ|ɨː ុ>o|u ូ>ou|uː ួ>uə ើ>aə|əː ឿ>ɨə ៀ>iə េ>ei|eː ែ>ae|ɛː ៃ>aj|ɨj ោ>ao|oː ៅ>aw|ɨw
        ំ>ɑm|um ុំ>om|um ាំ>am|oəm ះ>ah|eəh ុះ>oh|uh េះ>eh|ih ិះ>eh|ih ោះ>ɑh|uəh ៈ>aʔ|eəʔ ័>a|oə
        """).ToDictionary();

    public static string[] Of(string word)
    {
        var spoken = Silent().Replace(word, "");
        var clusters = Cluster().Matches(spoken);
        var (said, isOpen) = (new List<string>(), false);
        foreach (var (at, cluster) in clusters.Index())
        {
            var (letters, sign) = (cluster.Groups["letters"].Value.Replace("\u17D2", ""), cluster.Groups["vowel"].Value);
            if (Independent.TryGetValue(letters[0], out var syllable))
            {
                said.Add(syllable);
                isOpen = true;
            }
            else if (isOpen && sign == "" && (at + 2 != clusters.Count || clusters[at + 1].Groups["vowel"].Length > 0))
            {
                said.Add(Finals.GetValueOrDefault(letters[0]) ?? Consonants[letters[0]].TrimEnd('ʰ'));
                isOpen = false;
            }
            else if (Vowels.TryGetValue(sign, out var sounds))
            {
                var ruling = letters.LastOrDefault(letter => !Sonorants.Contains(letter), letters[0]);
                var isFirst = cluster.Value.Contains('៉') || (FirstSeries.Contains(ruling) && !cluster.Value.Contains('៊'));
                said.AddRange([.. letters.Select(letter => Consonants[letter]), sounds.Split('|')[isFirst ? 0 : ^1]]);
                isOpen = true;
            }
            else
            {
                return [];
            }
        }

        return clusters.Sum(cluster => cluster.Length) == spoken.Length ? [string.Join(' ', said)] : [];
    }

    /// <summary>A letter under the sign that silences it, and the signs that are not said.</summary>
    [GeneratedRegex(@"[\u1780-\u17A2]\p{M}?\u17CD|[\u17CB\u17CC\u17CE\u17CF]")]
    private static partial Regex Silent();

    [GeneratedRegex(
        @"(?<letters>[\u1780-\u17A2](?:\u17D2[\u1780-\u17A2])*|[\u17A5-\u17A7\u17A9-\u17B3])"
        + @"[\u17C9\u17CA]?(?<vowel>[\u17B6-\u17C8\u17D0]*)")]
    private static partial Regex Cluster();
}
