using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.Verification;
using Mining.Text.Writing;

namespace Mining.Speech.Segmentation;

/// <summary>Verified words aligned to their text. Each strictness doubts other words, and so has its own alignment.</summary>
internal sealed class AlignmentsByStrictness(
    IReadOnlyList<VerifiedWord> words, IReadOnlyList<Token> tokens, TextGraph graph, Loudness loudness)
{
    private readonly Dictionary<int, AlignedHypothesis> known = [];

    public IReadOnlyList<VerifiedWord> Words => words;

    public AlignedHypothesis this[int strictness] => known.TryGetValue(strictness, out var found)
        ? found
        : known[strictness] = new AlignedHypothesis(words, strictness, tokens, graph, loudness);
}
