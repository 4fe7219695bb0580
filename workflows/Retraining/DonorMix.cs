using Mining.Training;

namespace Mining.Workflows.Retraining;

/// <summary>Adds donor speech to mined speech: at most as much again, so that the donors never outweigh the language.</summary>
internal static class DonorMix
{
    public static IReadOnlyList<Clip> Of(IReadOnlyList<Clip> mined, IReadOnlyList<Clip> donors)
    {
        Clip[] shuffled = [.. donors];
        new Random(mined.Count).Shuffle(shuffled);
        var room = mined.Sum(clip => clip.Seconds);
        return [.. mined, .. shuffled.TakeWhile(clip => (room -= clip.Seconds) >= 0)];
    }
}
