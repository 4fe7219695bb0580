using Mining.Speech.Alignment;
using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Tests;

/// <summary>What a model that never errs would make of some Czech words, for testing the searches on their own.</summary>
internal static class Ideal
{
    public const string Pause = "_";

    public static readonly string[] Nouns =
        "ryba voda kámen most vlak hora zahrada pole město kolo strom okno mlýn pekař doktor sobota lampa koberec".Split(' ');

    public static Pronouncer Czech { get; } = new(Language.Of("cs"));

    /// <summary>Each phone takes two frames and a blank, and each pause fifteen blanks.</summary>
    public static Matrix Scores(string said) => Scores(
        [.. said.Split(' ').SelectMany(word => word == Pause
            ? Enumerable.Repeat(PhoneSet.Blank, 15)
            : PhoneSet.Broad.LabelsOf(Czech.Pronounce([word])[word][0])
                .SelectMany(label => (int[])[label, label, PhoneSet.Blank]))],
        PhoneSet.Broad);

    /// <summary>The scores of a model that is sure of one label in each frame.</summary>
    public static Matrix Scores(int[] labels, PhoneSet phones)
    {
        var scores = new Matrix(labels.Length, phones.Labels);
        Array.Fill(scores.Values, -9);
        foreach (var (frame, label) in labels.Index())
        {
            scores[frame][label] = 0;
        }

        return scores;
    }

    /// <summary>Sentences of eight nouns each, none twice in a row.</summary>
    public static List<string> Sentences(int count, int seed)
    {
        var (random, noun) = (new Random(seed), 0);
        string Next() => Nouns[noun = (noun + random.Next(1, Nouns.Length)) % Nouns.Length];
        return [.. Enumerable.Range(0, count).Select(_ => string.Join(' ', Enumerable.Range(0, 8).Select(_ => Next())))];
    }

    public static string Paused(IEnumerable<string> sentences) => $"_ {string.Join(" _ ", sentences)} _";

    public static ArticleTokens Page(string text) => new([Article.Of(text)], Czech.Language);

    public static Lexicon Lexicon(string text, string[]? vocabulary = null) =>
        Speech.Decoding.Lexicon.Of([text], Czech, PhoneSet.Broad, vocabulary);

    public static List<DecodedWord> Search(string said, string page) =>
        TextConstrainedDecoder.Run(Scores(said), TextGraph.Of(Page(page).Tokens, Czech, PhoneSet.Broad), garbageCost: 3);

    /// <summary>Mines what was said against a page, with silence in the pauses. The competitors come from both.</summary>
    public static IdealChunk Mine(string said, string page, Matrix? scores = null) =>
        new(scores ?? Scores(said), Loudness(Scores(said)), page,
            Speech.Decoding.Lexicon.Of([page, said.Replace(Pause, "")], Czech, PhoneSet.Broad));

    /// <summary>Sound with every phone, and silence in the pauses.</summary>
    public static Loudness Loudness(Matrix ideal)
    {
        var energies = new Matrix(ideal.Rows * Features.HopsPerFrame, Filterbank.Bands);
        for (var hop = 0; hop < energies.Rows; hop++)
        {
            var frame = hop / Features.HopsPerFrame;
            energies[hop].Fill(ideal[frame][PhoneSet.Blank] == 0 && ideal[Math.Max(0, frame - 1)][PhoneSet.Blank] == 0 ? -12 : 0);
        }

        return new Loudness(energies);
    }

    /// <summary>The words, with one question mark for each stretch of unknown speech.</summary>
    public static string Text(IReadOnlyList<DecodedWord> words) =>
        string.Join(
            ' ', words.Where((word, i) => !word.IsUnknown || i == 0 || !words[i - 1].IsUnknown).Select(word => word.Text));
}
