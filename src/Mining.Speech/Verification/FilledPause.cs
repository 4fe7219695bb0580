using Mining.Speech.Audio;
using Mining.Speech.Decoding;

namespace Mining.Speech.Verification;

/// <summary>
/// Finds loud sound between two words that neither accounts for: a filler, a broken-off word, a back-channel. A CTC model emits
/// one phone in it or none, however long it lasts, so no competitor wins there.
/// </summary>
internal static class FilledPause
{
    // A CTC model emits a phone at its onset, and a word's last may last this long.
    private const int TailHops = 22;
    private const int OnsetHops = 6;

    // So much loud sound is a doubt at the default strictness. Each step of strictness stands for a few hops.
    private const int DoubtfulHops = 16;
    private const float HopsAStep = 2.5f;

    public static Competitor Before(IReadOnlyList<DecodedWord> heard, int index, Loudness loudness)
    {
        if (heard.ElementAtOrDefault(index - 1) is not { IsUnknown: false } previous)
        {
            return Competitor.None;
        }

        var loud = loudness.LoudHops(
            (previous.End * Features.HopsPerFrame) + TailHops, (heard[index].Start * Features.HopsPerFrame) - OnsetHops);
        return loud.Count == 0 ? Competitor.None : new Competitor(
            DecodedWord.Unknown, (loud.Count - DoubtfulHops) / HopsAStep, loud[0] / Features.HopsPerFrame,
            (loud[^1] / Features.HopsPerFrame) + 1);
    }
}
