using Mining.Speech.Audio;
using Mining.Speech.Cutting;
using Mining.Speech.Decoding;

namespace Mining.Speech.Checking;

/// <summary>
/// Finds loud sound between two words that neither accounts for: a filler, a broken-off word, a back-channel. A CTC model hears
/// one phone in it or none, however long it lasts, so no rival wins there.
/// </summary>
internal static class FilledPause
{
    // A model hears a phone as it begins, and a word's last may last this long.
    private const int TailHops = 22;
    private const int OnsetHops = 6;

    // So much loud sound is a doubt at the shipped strictness. Each step of strictness stands for a few hops.
    private const int DoubtfulHops = 16;
    private const float HopsAStep = 2.5f;

    public static Rival Before(IReadOnlyList<HeardWord> heard, int index, Loudness loudness)
    {
        if (heard.ElementAtOrDefault(index - 1) is not { IsUnknown: false } previous)
        {
            return Rival.None;
        }

        var loud = loudness.LoudHops(
            (previous.End * Features.HopsPerFrame) + TailHops, (heard[index].Start * Features.HopsPerFrame) - OnsetHops);
        return loud.Count == 0 ? Rival.None : new Rival(
            HeardWord.Unknown, (loud.Count - DoubtfulHops) / HopsAStep, loud[0] / Features.HopsPerFrame,
            (loud[^1] / Features.HopsPerFrame) + 1);
    }
}
