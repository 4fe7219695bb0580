using Mining.Speech.Decoding;
using Mining.Speech.Verification;

namespace Mining.Speech.ErrorEstimation;

/// <summary>Makes the edits that are hardest to hear: of the shortest frequent words, and of the commonest endings.</summary>
internal sealed class SmallEdits
{
    private const int FrequentWords = 8;
    private const int MostPhones = 2;
    private const int CommonEndings = 3;

    private readonly Dictionary<string, float> unigrams;
    private readonly Dictionary<string, string[]> particles;
    private readonly string[] endings;
    private readonly float rarest;

    public SmallEdits(Lexicon lexicon)
    {
        unigrams = lexicon.Words.Index().ToDictionary(word => word.Item, word => lexicon.Model.Unigram(word.Index));
        rarest = unigrams.Values.DefaultIfEmpty().Min();
        particles = lexicon.Pronouncer
            .Pronounce(unigrams.OrderByDescending(word => word.Value).Take(FrequentWords).Select(word => word.Key))
            .Where(word => word.Value is [{ Length: <= MostPhones }, ..]).ToDictionary(word => word.Key, word => word.Value[0]);
        endings =
        [
            .. (from word in lexicon.Words
                from length in Enumerable.Range(1, SmallChange.LongestEnding - 1)
                where HasStem(word, length)
                select word[^length..]).CountBy(ending => ending).OrderByDescending(ending => ending.Value).Take(CommonEndings)
                .Select(ending => ending.Key),
        ];
    }

    /// <summary>
    /// What an editor might write for a word: nothing, a like one, or its stem. Null where there is no such edit.
    /// </summary>
    public string? Of(string word, Random random) => particles.TryGetValue(word, out var phones)
        ? random.Next(2) == 0 ? "" : particles.FirstOrDefault(other => EditDistance.Between(phones, other.Value) == 1).Key
        : endings.Where(ending => word.EndsWith(ending, StringComparison.Ordinal) && HasStem(word, ending.Length))
            .Select(ending => word[..^ending.Length]).FirstOrDefault();

    /// <summary>Whether the texts hold it once at most.</summary>
    public bool IsRare(string word) => unigrams.GetValueOrDefault(word, rarest) < rarest + 0.1f;

    private bool HasStem(string word, int ending) =>
        word.Length - ending >= SmallChange.ShortestStem && unigrams.ContainsKey(word[..^ending]);
}
