using Mining.Speech.Decoding;

namespace Mining.Speech.Verification;

/// <summary>
/// The log prior of a competitor. It is the word's frequency, except that editors change a
/// word's ending far more often than chance would, and that the word itself and its homophones are no competitors.
/// </summary>
/// <param name="own">The word that the competitor would replace, or null where it would be added.</param>
internal sealed class CompetitorPrior(DecodedWord? own)
{
    private const int ShortestStem = 3;
    private const int LongestEnding = 3;
    private const float OtherForm = -2.5f;

    // In a short text every word looks frequent.
    private const float Likeliest = -3.5f;

    private readonly int[] labels = own?.Labels ?? [];

    private int Stem => Math.Max(ShortestStem, labels.Length - LongestEnding);

    /// <summary>Whether a competitor that began like the own word still does so with this label.</summary>
    public bool Continues(int phones, int label) => phones < labels.Length && labels[phones] == label;

    /// <summary>The prior of a word of so many phones, whose first <paramref name="shared"/> are the own word's.</summary>
    public float Of(string word, float unigram, int phones, int shared) =>
        word == own?.Text || (phones == shared && shared == labels.Length) ? float.NegativeInfinity
        : shared >= Stem ? OtherForm
        : Math.Min(unigram, Likeliest);

    /// <summary>The highest prior of any word that begins with these phones.</summary>
    public float Bound(float bestUnigram, int phones, int shared) =>
        shared >= Stem || shared == phones ? OtherForm : Math.Min(bestUnigram, Likeliest);
}
