using Mining.Speech.Decoding;
using Mining.Speech.Segmentation;
using Mining.Speech.Verification;
using Mining.Text.Ngrams;

namespace Mining.Speech.PseudoLabelling;

/// <summary>
/// Two recognisers with one vocabulary make the same error wherever a word is said that it lacks, so agreement alone leaves a
/// fifth of the words wrong. This gives the log odds that a shared word is one of those.
/// </summary>
/// <param name="frameScores">The frame scores of the two models.</param>
internal sealed class WordErrorOdds(FrameScores frameScores, Lexicon lexicon)
{
    // The weights are a logistic regression on 2,557 shared words of a Czech archive.
    private const float Bias = -2.89f;
    private const float ForMisfit = 0.14f;
    private const float ForEachPhone = -0.27f;
    private const float ForRarity = 0.37f;
    private const float ForContext = -0.49f;
    private const float BesideUnknown = 0.49f;

    private const float MostMisfit = 30;
    private const int MostPhones = 8;
    private const float MostContext = 4;

    // A neighbour more frames away than this is behind a pause.
    private const int Reach = 12;

    private readonly Dictionary<string, int> ids = lexicon.Words.Index().ToDictionary(word => word.Item, word => word.Index);

    /// <summary>One for each word. That of unknown speech is infinite.</summary>
    public float[] Of(IReadOnlyList<DecodedWord> words, IReadOnlyList<WordGap> gaps)
    {
        var context = Context(words);
        int Unknown(int word, int gap) => words.ElementAtOrDefault(word) is { IsUnknown: true } && !gaps[gap].IsPause ? 1 : 0;
        return
        [
            .. words.Select((word, at) => word.IsUnknown ? float.PositiveInfinity : Bias
                + (ForMisfit * Math.Min(
                    MostMisfit, (Misfit(frameScores.Primary, words, at) + Misfit(frameScores.Secondary, words, at)) / 2))
                + (ForEachPhone * Math.Min(word.Labels.Length, MostPhones))
                - (ForRarity * lexicon.Model.Unigram(ids[word.Text]))
                + (ForContext * (context[at] + context[at + 1]))
                + (BesideUnknown * (Unknown(at - 1, at) + Unknown(at + 1, at + 1)))),
        ];
    }

    /// <summary>
    /// How far a word and its known neighbours fall short of the phones that a model decodes there with no text.
    /// </summary>
    private static float Misfit(Matrix scores, IReadOnlyList<DecodedWord> words, int at)
    {
        var (word, previous, next) = (words[at], words.ElementAtOrDefault(at - 1), words.ElementAtOrDefault(at + 1));
        var before = previous is { IsUnknown: false } && word.Start - previous.End <= Reach ? previous : null;
        var after = next is { IsUnknown: false } && next.Start - word.End <= Reach ? next : null;
        var start = before?.Start ?? Math.Max(0, Math.Clamp(previous?.End ?? 0, word.Start - Reach, word.Start - 1));
        var end = after?.End ?? Math.Min(scores.Rows, Math.Clamp(next?.Start ?? scores.Rows, word.End + 1, word.End + Reach));
        CtcPrefixScores Side(DecodedWord? neighbour, bool fromEnd) =>
            CtcPrefixScores.Open(scores, start, end, fromEnd, float.PositiveInfinity).With(neighbour?.Labels ?? []);
        return -Side(before, fromEnd: false).With(word.Labels).JoinedWith(Side(after, fromEnd: true));
    }

    /// <summary>How much likelier the words before it make each word, and last a zero.</summary>
    private float[] Context(IReadOnlyList<DecodedWord> words)
    {
        var (gains, model, state) = (new float[words.Count + 1], lexicon.Model, NgramModel.NoHistory);
        foreach (var (at, word) in words.Index())
        {
            if (word.IsUnknown)
            {
                state = NgramModel.NoHistory;
                continue;
            }

            gains[at] = Math.Clamp(model.Score(state, ids[word.Text], out state) - model.Unigram(ids[word.Text]), 0, MostContext);
        }

        return gains;
    }
}
