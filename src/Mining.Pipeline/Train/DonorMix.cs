using Mining.Training;

namespace Mining.Pipeline.Train;

/// <summary>Adds donor speech to mined speech: at most as much again, so that the donors never outweigh the language.</summary>
internal static class DonorMix
{
    public static IReadOnlyList<TrainingClip> Of(IReadOnlyList<TrainingClip> mined, IReadOnlyList<TrainingClip> donors)
    {
        TrainingClip[] shuffled = [.. donors];
        new Random(mined.Count).Shuffle(shuffled);
        var room = mined.Sum(clip => clip.Seconds);
        return [.. mined, .. shuffled.TakeWhile(clip => (room -= clip.Seconds) >= 0)];
    }
}
