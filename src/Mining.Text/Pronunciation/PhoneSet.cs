using System.Collections.Concurrent;
using Mining.Text.Phonetics;

namespace Mining.Text.Pronunciation;

/// <summary>The phones that a model tells apart. Label 0 is CTC's blank, and phone i has label i + 1.</summary>
public class PhoneSet(IReadOnlyList<string> phones)
{
    public const int Blank = 0;

    private const int FewestForInventory = 1000;
    private const double LeastShare = 0.001;

    private readonly ConcurrentDictionary<string, int> labels = new();
    private readonly bool hasTones = phones.Any(Articulation.IsTone);

    /// <summary>Classes that most languages share. Phone errors are counted in these, whatever the model.</summary>
    public static PhoneSet Broad { get; } = new("a e i o u ə p b t d k ɡ f v θ ð s z ʃ ʒ x h m n l r j w".Split(' '));

    /// <summary>The contrasts that are common among the world's languages. The built-in seed has these.</summary>
    public static PhoneSet World { get; } = new(
    [
        .. Broad.Phones,
        .. "ɛ ɔ ɪ ʊ æ y ø ɨ pʰ tʰ kʰ ʈ ɖ c ɟ q ʔ ɣ ʁ ħ ʕ ɕ ɬ ɲ ŋ ɹ".Split(' '),
    ]);

    public IReadOnlyList<string> Phones => phones;

    public int Labels => phones.Count + 1;

    /// <summary>
    /// The label of a phone, or of the nearest one by articulatory features where this set lacks it. A set with no tones gives
    /// the blank for a tone.
    /// </summary>
    public virtual int LabelOf(string phone) => Lacks(phone)
        ? Blank
        : labels.GetOrAdd(phone, wanted => 1 + phones.Index().MinBy(own => Articulation.Distance(wanted, own.Item)).Index);

    /// <summary>The labels of a pronunciation. A set with no tones leaves them out.</summary>
    public int[] LabelsOf(IEnumerable<string> pronunciation) => [.. pronunciation.Where(phone => !Lacks(phone)).Select(LabelOf)];

    /// <summary>For each label of another set, the blank too, the nearest label of this one.</summary>
    public int[] LabelsFor(PhoneSet other) => [Blank, .. other.Phones.Select(phone => Lacks(phone) ? Blank : LabelOf(phone))];

    /// <summary>
    /// The part of this set that a language uses, given a sample of its phones. Those of a few foreign names are left out.
    /// </summary>
    public PhoneSet InventoryOf(IEnumerable<string> spoken)
    {
        var counts = LabelsOf(spoken).CountBy(label => label).ToList();
        var total = counts.Sum(label => label.Value);
        return total < FewestForInventory
            ? this
            : new([.. counts.Where(label => label.Value >= LeastShare * total).Select(label => label.Key).Order()
                .Select(label => phones[label - 1])]);
    }

    /// <summary>The labels of some words that are said in this way.</summary>
    public virtual int[] LabelsOf(string words, IEnumerable<string> pronunciation) => LabelsOf(pronunciation);

    private bool Lacks(string phone) => !hasTones && Articulation.IsTone(phone);
}
