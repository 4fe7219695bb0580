namespace Mining.Speech.Decoding;

/// <summary>All paths of a search before a frame.</summary>
/// <param name="Detoured">The places that have a detour.</param>
/// <param name="Paths">That of the garbage state, and then those detours.</param>
internal sealed record DecoderCheckpoint(
    int Frame, DecoderStates.Block[] Blocks, int States, int[] Detoured, DecoderPath[] Paths);

/// <summary>A search's last two checkpoints. It goes back to the older, so as to pass the last words that it followed.</summary>
internal sealed class DecoderCheckpoints
{
    private const int FramesApart = 30;

    private readonly List<DecoderCheckpoint> saved = [];

    public bool IsDue(int frame) => saved.Count == 0 || frame >= saved[^1].Frame + FramesApart;

    public void Add(DecoderCheckpoint checkpoint)
    {
        saved.Add(checkpoint);
        saved.RemoveRange(0, Math.Max(0, saved.Count - 2));
    }

    /// <summary>Gives the one to go back to, and forgets both.</summary>
    public DecoderCheckpoint Take()
    {
        var older = saved[0];
        saved.Clear();
        return older;
    }

    public void Relink(Func<int, int> linkOf)
    {
        foreach (var checkpoint in saved)
        {
            DecoderStates.Relink(checkpoint.Blocks, linkOf);
            foreach (ref var path in checkpoint.Paths.AsSpan())
            {
                path.Last = linkOf(path.Last);
            }
        }
    }
}
