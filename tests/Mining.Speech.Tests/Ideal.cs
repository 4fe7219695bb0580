using Mining.Speech.Decoding;
using Mining.Speech.Matching;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Tests;

/// <summary>What a model that never errs would make of some Czech words, for testing the searches on their own.</summary>
internal static class Ideal
{
    public const string Pause = "_";

    public static Pronouncer Czech { get; } = new(Language.Of("cs"));

    /// <summary>Each phone takes two frames and a blank, and each pause fifteen blanks.</summary>
    public static Matrix Scores(string said)
    {
        var labels = said.Split(' ').SelectMany(word => word == Pause
            ? Enumerable.Repeat(PhoneSet.Blank, 15)
            : PhoneSet.Broad.LabelsOf(Czech.Pronounce([word])[word][0])
            .SelectMany(label => (int[])[label, label, PhoneSet.Blank])).ToList();
        var scores = new Matrix(labels.Count, PhoneSet.Broad.Labels);
        Array.Fill(scores.Values, -9);
        foreach (var (frame, label) in labels.Index())
        {
            scores[frame][label] = 0;
        }

        return scores;
    }

    public static Articles Page(string text) => new([text], Czech.Language);

    public static Lexicon Lexicon(string text, string[]? vocabulary = null) =>
        Speech.Decoding.Lexicon.Of([text], Czech, PhoneSet.Broad, vocabulary);

    public static List<HeardWord> Search(string said, string page) =>
        PageSearch.Run(Scores(said), PageGraph.Of(Page(page).Tokens, Czech, PhoneSet.Broad), garbageCost: 3);

    /// <summary>The words, with one question mark for each stretch of unknown speech.</summary>
    public static string Text(IReadOnlyList<HeardWord> words) =>
        string.Join(
            ' ', words.Where((word, i) => !word.IsUnknown || i == 0 || !words[i - 1].IsUnknown).Select(word => word.Text));
}
