namespace Mining.Text.Phonetics;

/// <summary>How far apart two phones sound, by where and how the IPA chart says they are made.</summary>
public static class Articulation
{
    private const double MarkCost = 0.3;
    private const double VowelToConsonant = 20;

    // Openness runs from 0 to 6, and backness from 0 to 2.
    private static readonly (char Letter, double Openness, double Backness)[] Unrounded =
    [
        ('i', 0, 0), ('ɨ', 0, 0.8), ('ɯ', 0, 2), ('ɪ', 0.8, 0.3), ('ᵻ', 0.9, 0.7), ('e', 2, 0), ('ɘ', 2, 1),
        ('ɤ', 2.6, 1.5), ('ə', 3, 1), ('ɛ', 4, 0), ('ɜ', 4, 1), ('ʌ', 4.9, 1.3), ('æ', 5, 0.4), ('ɐ', 5, 1),
        ('a', 6, 0.8), ('ɑ', 6, 1.7),
    ];

    private static readonly (char Letter, double Openness, double Backness)[] Rounded =
    [
        ('y', 0, 0.3), ('ʉ', 0, 1), ('u', 0, 2), ('ʏ', 1.4, 0.7), ('ʊ', 0.9, 1.7), ('ø', 2.4, 0.5), ('ɵ', 2.4, 1),
        ('o', 2, 2), ('œ', 4, 0.5), ('ɞ', 4, 1), ('ɔ', 4, 2), ('ɶ', 6, 0.4), ('ɒ', 4.6, 2),
    ];

    private static readonly Dictionary<char, Vowel> Vowels = Unrounded.Concat(Rounded)
        .ToDictionary(vowel => vowel.Letter, vowel => new Vowel(vowel.Openness, vowel.Backness, Rounded.Contains(vowel)));

    // A row's letters stand in pairs, voiceless and voiced, at these places from the lips to the glottis.
    private static readonly double[] Places = [0, 0.5, 1.5, 2, 3, 3.2, 3.4, 3.8, 5.8, 6.3, 7, 7.5];

    private static readonly Dictionary<char, Consonant> Consonants = Chart(
        (Manner.Stop, "pb .. .. td .. ʈɖ .. cɟ kɡ qɢ ʡ. ʔ."),
        (Manner.Stop, ".ɓ .. .. .ɗ .. .. .. .ʄ .ɠ .ʛ"),
        (Manner.Stop, "ʘ. .. ǀ. ǁ. ǃ. .. .. ǂ."),
        (Manner.Nasal, ".m .ɱ .. .n .. .ɳ .. .ɲ .ŋ .ɴ"),
        (Manner.Fricative, "ɸβ fv θð sz ʃʒ ʂʐ ɕʑ ç. xɣ χʁ ħʕ hɦ"),
        (Manner.Fricative, "ʍ. .ʋ .. .. ɬɮ .. .. .. ɧ. .. ʜʢ"),
        (Manner.Rhotic, ".ʙ .. .. .r .ɹ .ɻ .. .. .. .ʀ"),
        (Manner.Rhotic, ".. .ⱱ .. .ɾ .ɺ .ɽ"),
        (Manner.Lateral, ".. .. .. .l .ɫ .ɭ .. .ʎ .ʟ"),
        (Manner.Glide, ".w .. .. .. .. .. .ɥ .j .ɰ"),
        (Manner.Glide, ".. .. .. .. .. .. .. .ʝ"));

    private enum Manner { Stop, Nasal, Fricative, Rhotic, Lateral, Glide }

    public static bool Knows(char letter) => Vowels.ContainsKey(letter) || Consonants.ContainsKey(letter);

    /// <summary>Whether it is a lexical tone, which is written in Chao's letters and follows its vowel.</summary>
    public static bool IsTone(string phone) => phone[0] is >= '˥' and <= '˩';

    public static double Distance(string a, string b)
    {
        if (a == b)
        {
            return 0;
        }

        if (IsTone(a) || IsTone(b))
        {
            return IsTone(a) && IsTone(b) ? MarkCost + Math.Abs(a[0] - b[0]) + Math.Abs(a[^1] - b[^1]) : 2 * VowelToConsonant;
        }

        var marks = MarkCost * (a[1..].Except(b[1..]).Count() + b[1..].Except(a[1..]).Count());
        if (Vowels.TryGetValue(a[0], out var v) && Vowels.TryGetValue(b[0], out var w))
        {
            return marks + (Math.Abs(v.Openness - w.Openness) / 2) + Math.Abs(v.Backness - w.Backness)
                + (v.Rounded == w.Rounded ? 0 : 0.6);
        }

        return ConsonantOf(a) is { } c && ConsonantOf(b) is { } d
            ? marks + (Math.Abs(c.Place - d.Place) / 2) + (c.Manner == d.Manner ? 0 : 2.5) + (c.Voiced == d.Voiced ? 0 : 0.8)
            : VowelToConsonant;
    }

    private static Consonant? ConsonantOf(string phone)
    {
        // A raised trill, as in Czech "ř", is heard as its friction.
        var plain = phone[0] == 'r' && phone.Contains(Ipa.Raised) ? 'ʒ' : phone[0];
        return Consonants.TryGetValue(plain, out var consonant)
            ? consonant with { Voiced = consonant.Voiced && !phone.Contains(Ipa.Voiceless) }
            : null;
    }

    private static Dictionary<char, Consonant> Chart(params (Manner Manner, string Pairs)[] rows) =>
        (from row in rows
         from cell in row.Pairs.Split(' ').Zip(Places)
         from side in Enumerable.Range(0, 2)
         where cell.First[side] != '.'
         select (cell.First[side], new Consonant(cell.Second, row.Manner, side == 1))).ToDictionary();

    private sealed record Vowel(double Openness, double Backness, bool Rounded);

    private sealed record Consonant(double Place, Manner Manner, bool Voiced);
}
