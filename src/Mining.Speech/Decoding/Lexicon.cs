using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Decoding;

/// <summary>The words that a search may hear, as a tree of their phones, with a language model over them.</summary>
internal sealed class Lexicon
{
    // Rarer words of a large archive cost more time in every search than they are worth.
    private const int MostWords = 100_000;

    private Lexicon(IReadOnlyList<string> words, NgramModel model, Pronouncer pronouncer, PhoneSet phones)
    {
        (Words, Model) = (words, model);
        var known = pronouncer.Pronounce(words);
        var nodes = 1;
        foreach (var (id, word) in words.Index())
        {
            foreach (var pronunciation in known[word])
            {
                var node = Root;
                foreach (var label in phones.LabelsOf(pronunciation))
                {
                    var child = Array.Find(node.Children, child => child.Label == label);
                    if (child is null)
                    {
                        node.Children = [.. node.Children, child = new LexiconNode(nodes++, label)];
                    }

                    child.BestUnigram = Math.Max(child.BestUnigram, model.Unigram(id));
                    node = child;
                }

                node.Words = node.Words.Contains(id) ? node.Words : [.. node.Words, id];
            }
        }
    }

    public IReadOnlyList<string> Words { get; }

    public NgramModel Model { get; }

    public LexiconNode Root { get; } = new(0, PhoneSet.Blank) { BestUnigram = 0 };

    /// <param name="texts">What the language model learns from.</param>
    /// <param name="pronouncer">The language.</param>
    /// <param name="phones">The phones of the model that will be searched.</param>
    /// <param name="vocabulary">The words that may be heard, or null for those of the texts.</param>
    public static Lexicon Of(
        IEnumerable<string> texts, Pronouncer pronouncer, PhoneSet phones, IEnumerable<string>? vocabulary = null)
    {
        var sentences = texts.SelectMany(text => Sentences(pronouncer.Language.Read(text))).ToList();
        vocabulary ??= sentences.SelectMany(sentence => sentence).CountBy(word => word)
            .OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key, StringComparer.Ordinal).Take(MostWords)
            .Select(pair => pair.Key);
        string[] words = [.. vocabulary.Distinct().Order(StringComparer.Ordinal)];
        return new Lexicon(words, NgramModel.Train(sentences, words), pronouncer, phones);
    }

    private static IEnumerable<IReadOnlyList<string>> Sentences(IReadOnlyList<Token> tokens)
    {
        var sentence = new List<string>();
        foreach (var token in tokens)
        {
            sentence.AddRange(token.Readings.Take(1).SelectMany(reading => reading.Split(' ')));
            if (sentence.Count > 0 && (token.Break >= TextBreak.Sentence || token.Readings.Count == 0 || token == tokens[^1]))
            {
                yield return sentence;
                sentence = [];
            }
        }
    }
}

/// <summary>A phone of the tree, and the words that end with it.</summary>
internal sealed class LexiconNode(int id, int label)
{
    public int Id => id;

    public int Label => label;

    public LexiconNode[] Children { get; set; } = [];

    public int[] Words { get; set; } = [];

    /// <summary>The log probability of the likeliest word at or below this node, so that a search can count it early.</summary>
    public float BestUnigram { get; set; } = float.NegativeInfinity;
}
