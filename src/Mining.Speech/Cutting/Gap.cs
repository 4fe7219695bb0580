using Mining.Speech.Audio;

namespace Mining.Speech.Cutting;

/// <summary>What lies between two words of a hypothesis, and where a cut falls in it. Times are in hops.</summary>
/// <param name="Length">From the last phone of one word to the first of the next.</param>
/// <param name="Quiet">The length of its longest quiet stretch.</param>
/// <param name="CutAfter">Where a segment that ends with the first word ends.</param>
/// <param name="CutBefore">Where one that begins with the second word begins.</param>
internal readonly record struct Gap(int Length, int Quiet, int CutAfter, int CutBefore)
{
    private static readonly int ShortestQuiet = (int)Tune.F("QUIET", 8);
    private static readonly int ShortestUnheard = (int)Tune.F("UNHEARD", 30);

    // A segment takes no more than this of a long pause, which may hold a jingle or speech that the model missed.
    private const int LongestMargin = 50;

    /// <summary>Under music a pause is not quiet, but no phone is heard in it for longer than any phone lasts.</summary>
    public bool IsPause => Quiet >= ShortestQuiet || Length >= ShortestUnheard;

    /// <summary>The gap between two frames, cut in the middle of its pause.</summary>
    public static Gap Between(int startFrame, int endFrame, Loudness loudness)
    {
        var (start, end) = (startFrame * Features.HopsPerFrame, endFrame * Features.HopsPerFrame);
        var quiet = loudness.Quietest(start, end);
        if (end - start <= 2 * LongestMargin)
        {
            return new(end - start, quiet.End - quiet.Start, Middle(quiet), Middle(quiet));
        }

        var (after, before) = (loudness.Quietest(start, start + LongestMargin), loudness.Quietest(end - LongestMargin, end));
        return new(end - start, quiet.End - quiet.Start, Middle(after), Middle(before));
    }

    private static int Middle((int Start, int End) stretch) => (stretch.Start + stretch.End) / 2;
}
