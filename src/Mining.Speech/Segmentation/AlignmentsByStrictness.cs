using System.Collections.Concurrent;
using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.Verification;
using Mining.Text.Writing;

namespace Mining.Speech.Segmentation;

/// <summary>
/// Verified words aligned to their text. Each strictness doubts other words, and so has its own alignment. Safe to share between
/// threads.
/// </summary>
internal sealed class AlignmentsByStrictness(
    IReadOnlyList<VerifiedWord> words, IReadOnlyList<Token> tokens, TextGraph graph, Loudness loudness)
{
    private readonly ConcurrentDictionary<int, Lazy<AlignedHypothesis>> known = [];

    public IReadOnlyList<VerifiedWord> Words => words;

    public AlignedHypothesis this[int strictness] =>
        known.GetOrAdd(strictness, _ => new(() => new AlignedHypothesis(words, strictness, tokens, graph, loudness))).Value;
}
