namespace Mining.Text.Pronunciation;

/// <summary>How far apart two phones sound, by where and how the IPA chart says they are made.</summary>
internal static class Articulation
{
    private const double MarkCost = 0.3;
    private const double VowelToConsonant = 20;

    private static readonly Dictionary<char, Vowel> Vowels = new()
    {
        ['i'] = new(0, 0), ['y'] = new(0, 0.3, true), ['ɨ'] = new(0, 0.8), ['ʉ'] = new(0, 1, true),
        ['ɯ'] = new(0, 2), ['u'] = new(0, 2, true), ['ɪ'] = new(0.8, 0.3), ['ᵻ'] = new(0.9, 0.7),
        ['ʏ'] = new(1.4, 0.7, true), ['ʊ'] = new(0.9, 1.7, true), ['e'] = new(2, 0), ['ø'] = new(2.4, 0.5, true),
        ['ɘ'] = new(2, 1), ['ɵ'] = new(2.4, 1, true), ['ɤ'] = new(2.6, 1.5), ['o'] = new(2, 2, true),
        ['ə'] = new(3, 1), ['ɛ'] = new(4, 0), ['œ'] = new(4, 0.5, true), ['ɜ'] = new(4, 1),
        ['ɞ'] = new(4, 1, true), ['ʌ'] = new(4.9, 1.3), ['ɔ'] = new(4, 2, true), ['æ'] = new(5, 0.4),
        ['ɐ'] = new(5, 1), ['a'] = new(6, 0.8), ['ɶ'] = new(6, 0.4, true), ['ɑ'] = new(6, 1.7),
        ['ɒ'] = new(4.6, 2, true),
    };

    // A row's letters stand in pairs, voiceless and voiced, at these places from the lips to the glottis.
    private static readonly double[] Places = [0, 0.5, 1.5, 2, 3, 3.2, 3.4, 3.8, 5.8, 6.3, 7, 7.5];

    private static readonly Dictionary<char, Consonant> Consonants = Chart(
        (Manner.Stop, "pb .. .. td .. ʈɖ .. cɟ kɡ qɢ ʡ. ʔ."),
        (Manner.Stop, ".ɓ .. .. .ɗ .. .. .. .ʄ .ɠ"),
        (Manner.Nasal, ".m .ɱ .. .n .. .ɳ .. .ɲ .ŋ .ɴ"),
        (Manner.Fricative, "ɸβ fv θð sz ʃʒ ʂʐ ɕʑ ç. xɣ χʁ ħʕ hɦ"),
        (Manner.Fricative, "ʍ. .ʋ .. .. ɬɮ .. .. .. ɧ."),
        (Manner.Rhotic, ".ʙ .. .. .r .ɹ .ɻ .. .. .. .ʀ"),
        (Manner.Rhotic, ".. .. .. .ɾ .ɺ .ɽ"),
        (Manner.Lateral, ".. .. .. .l .ɫ .ɭ .. .ʎ .ʟ"),
        (Manner.Glide, ".w .. .. .. .. .. .ɥ .j .ɰ"),
        (Manner.Glide, ".. .. .. .. .. .. .. .ʝ"));

    private enum Manner { Stop, Nasal, Fricative, Rhotic, Lateral, Glide }

    public static bool Knows(char letter) => Vowels.ContainsKey(letter) || Consonants.ContainsKey(letter);

    public static double Distance(string a, string b)
    {
        if (a == b)
        {
            return 0;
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

    private sealed record Vowel(double Openness, double Backness, bool Rounded = false);

    private sealed record Consonant(double Place, Manner Manner, bool Voiced);
}
