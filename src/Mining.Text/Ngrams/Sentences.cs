using Mining.Text.Writing;

namespace Mining.Text.Ngrams;

/// <summary>Turns tokens into what a language model learns from.</summary>
public static class Sentences
{
    /// <summary>The words of each sentence, by each token's likeliest reading. One that cannot be said ends a sentence.</summary>
    public static IEnumerable<IReadOnlyList<string>> Of(IReadOnlyList<Token> tokens)
    {
        var sentence = new List<string>();
        foreach (var (at, token) in tokens.Index())
        {
            sentence.AddRange(token.Readings.Take(1).SelectMany(reading => reading.Split(' ')));
            if (sentence.Count > 0 && (token.Break >= TextBreak.Sentence || token.Readings.Count == 0 || at == tokens.Count - 1))
            {
                yield return sentence;
                sentence = [];
            }
        }
    }
}
