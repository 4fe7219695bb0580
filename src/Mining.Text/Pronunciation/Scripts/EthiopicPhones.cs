namespace Mining.Text.Pronunciation.Scripts;

/// <summary>Pronounces the Ethiopic syllabary. Unicode has it in rows of eight: one consonant with each of its vowels.</summary>
internal static class EthiopicPhones
{
    private const char First = '\u1200';
    private const int SixthOrder = 5;

    private static readonly string[] Consonants = """
        h l h m s r s ʃ kʼ kʷʼ xʼ xʷʼ b v t tʃ h hʷ n ɲ ʔ k kʷ x xʷ w ʔ z ʒ j d ɗ dʒ ɡ ɡʷ ŋ tʼ tʃʼ pʼ tsʼ tsʼ f p
        """.Split(' ');

    private static readonly string[] Vowels = ["ə", "u", "i", "a", "e", "ɨ", "o", "w a"];

    /// <summary>The sixth order is a bare consonant or has "ɨ": first only where consonants would pile up, then always.</summary>
    public static string[] Of(string word)
    {
        var signs = word.Where(char.IsLetter).Select(sign => Math.DivRem(sign - First, Vowels.Length)).ToList();
        return signs.Exists(sign => sign.Remainder < 0 || sign.Quotient < 0 || sign.Quotient >= Consonants.Length)
            ? []
            : [Said(signs, longestCluster: 2), Said(signs, longestCluster: 1)];
    }

    private static string Said(List<(int Quotient, int Remainder)> signs, int longestCluster)
    {
        var (said, cluster) = (new string[signs.Count], 0);
        for (var at = signs.Count - 1; at >= 0; at--)
        {
            var (consonant, order) = (Consonants[signs[at].Quotient], signs[at].Remainder);
            var isBare = order == SixthOrder && at > 0 && cluster < longestCluster;
            cluster = isBare ? cluster + 1 : 1;
            said[at] = isBare ? consonant : $"{consonant} {(order == 0 && consonant is "h" or "ʔ" ? "a" : Vowels[order])}";
        }

        return string.Join(' ', said);
    }
}
