using Mining.Speech.Alignment;
using Mining.Speech.Decoding;

namespace Mining.Speech.Verification;

/// <summary>A word's phones, and those that greedy decoding gives in its place.</summary>
internal sealed record PhoneStrings(int[] Said, int[] Heard)
{
    private const int MarginFrames = 2;

    /// <summary>The fewest edits between them.</summary>
    public List<(int Said, int Heard)> Pairs() => EditAlignment.Between(Said, Heard, (said, heard) => said == heard ? 0 : 1);

    public int AgreedPhones() =>
        Said.AsSpan().SequenceEqual(Heard) ? Said.Length : Pairs().Count(pair => pair.Said == pair.Heard);

    public static PhoneStrings Of(Matrix scores, IReadOnlyList<DecodedWord> words, int index) => new(
        words[index].Labels,
        GreedyCtcDecoder.Labels(
            scores,
            Math.Max(words[index].Start - MarginFrames, index > 0 ? words[index - 1].End : 0),
            Math.Min(words[index].End + MarginFrames, index + 1 < words.Count ? words[index + 1].Start : scores.Rows)));

    public static IEnumerable<PhoneStrings> OfKnown(Matrix scores, IReadOnlyList<DecodedWord> words) =>
        Enumerable.Range(0, words.Count).Where(index => !words[index].IsUnknown).Select(index => Of(scores, words, index));
}

/// <summary>
/// A phone confusion matrix, counted on the speech at hand. A seed confuses a foreign language's phones in regular ways, and a
/// word with only those confusions is still likely to be right.
/// </summary>
internal sealed class PhoneConfusions
{
    // Before any count, a phone is taken to have been decoded so often, and rightly in half of the cases.
    private const float AssumedCount = 8;

    private readonly Matrix costs;

    public PhoneConfusions(IEnumerable<PhoneStrings> words, int labels)
    {
        var (counts, said, heard) = (new Matrix(labels, labels), new float[labels], new float[labels]);
        foreach (var pair in words.SelectMany(word => word.Pairs()))
        {
            counts[pair.Said][pair.Heard]++;
            said[pair.Said]++;
            heard[pair.Heard]++;
        }

        var total = said.Sum() + labels;
        float Chance(int label) => (heard[label] + 1) / total;
        float Given(int own, int other) =>
            (counts[own][other] + (AssumedCount / 2 * (Chance(other) + (own == other ? 1 : 0)))) / (said[own] + AssumedCount);

        costs = new Matrix(
            [.. from own in Enumerable.Range(0, labels)
                from other in Enumerable.Range(0, labels)
                select -MathF.Log(own == 0 ? (said[0] + 1) / total : Given(own, other) / (other == 0 ? 1 : Chance(other)))],
            labels);
    }

    /// <summary>How much likelier the decoded phones are by chance than from this word, as a natural logarithm.</summary>
    public float Against(PhoneStrings word) =>
        EditAlignment.Between(word.Said, word.Heard, (said, heard) => costs[said][heard])
            .Sum(pair => costs[pair.Said][pair.Heard]);
}
