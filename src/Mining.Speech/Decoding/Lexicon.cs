using Mining.Text;
using Mining.Text.Ngrams;
using Mining.Text.Phonetics;
using Mining.Text.Pronunciation;
using Mining.Text.Writing;

namespace Mining.Speech.Decoding;

/// <summary>The words that a decoder may output, as a prefix tree of their phones, with a language model over them.</summary>
internal sealed class Lexicon
{
    private readonly PhoneSet phones;

    // The ids of added forms follow those of the words. Each is scored as the word that it came from, less its cost.
    private (int Source, Inflection Form)[] added = [];
    private int nodes = 1;

    public Lexicon(LanguageModel words, Pronouncer pronouncer, PhoneSet phones)
    {
        (Words, Model, Language, Pronouncer, this.phones) = (words.Words, words.Ngrams, words.Language, pronouncer, phones);
        Tones = phones is LetterSet ? [] : phones.LabelsOf(phones.Phones.Where(Articulation.IsTone));
        Plant(Words, firstId: 0, Model.Unigram, shared: _ => false);
    }

    public IReadOnlyList<string> Words { get; }

    public NgramModel Model { get; }

    /// <summary>The language, which restores diacritics from the lexicon's texts.</summary>
    public Language Language { get; }

    public Pronouncer Pronouncer { get; }

    /// <summary>The labels that stand for tones. There are none unless the model has learned a tonal language.</summary>
    public int[] Tones { get; }

    public LexiconNode Root { get; private set; } = new(0, PhoneSet.Blank) { BestUnigram = 0 };

    /// <param name="texts">What the language model learns from.</param>
    /// <param name="phones">The phones of the model that will be searched.</param>
    /// <param name="vocabulary">The words that may be decoded, or null for those of the texts.</param>
    public static Lexicon Of(
        IEnumerable<string> texts, Pronouncer pronouncer, PhoneSet phones, IEnumerable<string>? vocabulary = null) =>
        new(new LanguageModel(pronouncer.Language, [new TextSource("", [.. texts])], [], vocabulary), pronouncer, phones);

    public int Labels => phones.Labels;

    public TextGraph GraphOf(IReadOnlyList<Token> tokens) => TextGraph.Of(tokens, Pronouncer, phones);

    public string Spelling(int word) => word < Words.Count ? Words[word] : added[word - Words.Count].Form.Word;

    /// <summary>As <see cref="NgramModel.Score"/>, for added forms too.</summary>
    public float Score(int history, int word, out int next) => word < Words.Count
        ? Model.Score(history, word, out next)
        : Model.Score(history, added[word - Words.Count].Source, out next) - added[word - Words.Count].Form.Cost;

    /// <summary>A lexicon with other forms of some words too. It shares all of this tree that they leave untouched.</summary>
    public Lexicon Widened(IEnumerable<(int Source, Inflection Form)> forms)
    {
        float Unigram((int Source, Inflection Form) form) => Model.Unigram(form.Source) - form.Form.Cost;
        var wider = (Lexicon)MemberwiseClone();
        wider.added = [.. forms.OrderByDescending(Unigram).DistinctBy(form => form.Form.Word)];
        wider.Root = Root.Copy();
        var copied = new HashSet<int>();
        wider.Plant(
            [.. wider.added.Select(form => form.Form.Word)], Words.Count, id => Unigram(wider.added[id - Words.Count]),
            shared: node => node.Id < nodes && copied.Add(node.Id));
        return wider;
    }

    private void Plant(IReadOnlyList<string> words, int firstId, Func<int, float> unigram, Func<LexiconNode, bool> shared)
    {
        var known = Pronouncer.Pronounce(words);
        foreach (var (id, word) in words.Select((word, at) => (firstId + at, word)))
        {
            foreach (var pronunciation in known[word])
            {
                var node = Root;
                foreach (var label in phones.LabelsOf(word, pronunciation))
                {
                    var at = Array.FindIndex(node.Children, child => child.Label == label);
                    if (at < 0)
                    {
                        (at, node.Children) = (node.Children.Length, [.. node.Children, new LexiconNode(nodes++, label)]);
                    }

                    node = node.Children[at] = shared(node.Children[at]) ? node.Children[at].Copy() : node.Children[at];
                    node.BestUnigram = Math.Max(node.BestUnigram, unigram(id));
                }

                node.Words = node.Words.Contains(id) ? node.Words : [.. node.Words, id];
            }
        }
    }
}
