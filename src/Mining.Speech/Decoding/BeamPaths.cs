using System.Runtime.CompilerServices;

namespace Mining.Speech.Decoding;

/// <summary>
/// The best way to a state: its last finished word, its last phone, and the frames so far of the word that it is in.
/// </summary>
internal record struct BeamPath(
    LexiconNode Node, int History, bool AfterBlank, float Score, int Last, int Label, int Start, int End)
{
    /// <summary>Stands for its phone of the tree, or the blank after it.</summary>
    public readonly int Key => (2 * Node.Id) + (AfterBlank ? 1 : 0);
}

/// <summary>
/// The paths of one frame, with one for each state. They lie side by side, and nothing is allocated for a frame.
/// </summary>
internal sealed class BeamPaths(float historyBeam)
{
    // The best score in each phone, in a cache whose entries may displace each other.
    private readonly (int Key, int Generation, float Score)[] leaders = new (int, int, float)[2048];

    private BeamPath[] paths = new BeamPath[1024];

    // An open hash table, at most a quarter full. Places are counted on from those of earlier frames, so it is seldom cleared.
    private int[] table = new int[4096];
    private int generation = 1;
    private int earlier;
    private int count;

    public Span<BeamPath> All => paths.AsSpan(0, count);

    /// <summary>Whether a path with another history is far better in the same phone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsDominated(in BeamPath path) => leaders[path.Key & (leaders.Length - 1)] is var (key, written, score)
        && ((key == path.Key) & (written == generation) & (path.Score < score - historyBeam));

    /// <summary>Keeps a path unless it is dominated or its state has one as good, and tells whether it did.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Offer(in BeamPath path)
    {
        if (IsDominated(path))
        {
            return false;
        }

        ref var leader = ref leaders[path.Key & (leaders.Length - 1)];
        if ((leader.Generation != generation) | (path.Score > leader.Score))
        {
            leader = (path.Key, generation, path.Score);
        }

        if (count == paths.Length)
        {
            Grow();
        }

        ref var place = ref PlaceOf(path);
        place = place > earlier ? place : earlier + count + 1;
        ref var kept = ref paths[place - earlier - 1];
        if (place > earlier + count)
        {
            (kept, count) = (path, count + 1);
            return true;
        }

        if (kept.Score >= path.Score)
        {
            return false;
        }

        (kept.Score, kept.Last, kept.Label, kept.Start, kept.End) = (path.Score, path.Last, path.Label, path.Start, path.End);
        return true;
    }

    public void Clear()
    {
        (earlier, count, generation) = (earlier + count, 0, generation + 1);
        if (earlier > int.MaxValue / 2)
        {
            Array.Clear(table);
            earlier = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int PlaceOf(in BeamPath path)
    {
        var state = ((long)path.History << 32) | (uint)path.Key;
        var slot = (int)((ulong)state * 0x9E3779B97F4A7C15 >> 40) & (table.Length - 1);
        for (; table[slot] > earlier; slot = (slot + 1) & (table.Length - 1))
        {
            ref var other = ref paths[table[slot] - earlier - 1];
            if (other.Node == path.Node && other.History == path.History && other.AfterBlank == path.AfterBlank)
            {
                break;
            }
        }

        return ref table[slot];
    }

    private void Grow()
    {
        Array.Resize(ref paths, 2 * count);
        (table, earlier) = (new int[4 * paths.Length], 0);
        for (var i = 0; i < count; i++)
        {
            PlaceOf(paths[i]) = i + 1;
        }
    }
}
