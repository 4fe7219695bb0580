using System.Collections.Concurrent;

namespace Mining.Text.Pronunciation;

/// <summary>The phones that a model tells apart. Label 0 is CTC's blank, and phone i has label i + 1.</summary>
public class PhoneSet(IReadOnlyList<string> phones)
{
    public const int Blank = 0;

    private readonly ConcurrentDictionary<string, int> labels = new();

    /// <summary>Classes that most languages share. Finer ones would teach a seed its donors' accents.</summary>
    public static PhoneSet Broad { get; } = new("a e i o u ə p b t d k ɡ f v θ ð s z ʃ ʒ x h m n l r j w".Split(' '));

    public IReadOnlyList<string> Phones => phones;

    public int Labels => phones.Count + 1;

    /// <summary>The label of a phone, or of the nearest one where this set lacks it.</summary>
    public virtual int LabelOf(string phone) =>
        labels.GetOrAdd(phone, wanted => 1 + phones.Index().MinBy(own => Articulation.Distance(wanted, own.Item)).Index);

    public int[] LabelsOf(IEnumerable<string> pronunciation) => [.. pronunciation.Select(LabelOf)];

    /// <summary>The labels of some words that are said in this way.</summary>
    public virtual int[] LabelsOf(string words, IEnumerable<string> pronunciation) => LabelsOf(pronunciation);
}
