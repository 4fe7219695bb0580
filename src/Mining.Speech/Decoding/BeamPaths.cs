namespace Mining.Speech.Decoding;

/// <summary>
/// The best way to a state: its last finished word, its last phone, and the frames so far of the word that it is in.
/// </summary>
internal record struct BeamPath(
    LexiconNode Node, int History, bool AfterBlank, float Score, int Last, int Label, int Start, int End);

/// <summary>
/// The paths of one frame, with one for each state. They lie side by side, and nothing is allocated for a frame.
/// </summary>
internal sealed class BeamPaths
{
    private BeamPath[] paths = new BeamPath[256];

    // An open hash table, at most half full. Places are counted from 1.
    private (long State, int Place)[] table = new (long, int)[512];
    private int count;

    public ReadOnlySpan<BeamPath> All => paths.AsSpan(0, count);

    /// <summary>Keeps a path unless its state has one as good, and tells whether it did.</summary>
    public bool Offer(in BeamPath path)
    {
        if (count == paths.Length)
        {
            Grow();
        }

        ref var place = ref PlaceOf(path);
        if (place > 0 && paths[place - 1].Score >= path.Score)
        {
            return false;
        }

        place = place > 0 ? place : ++count;
        paths[place - 1] = path;
        return true;
    }

    public void Clear()
    {
        Array.Clear(table);
        count = 0;
    }

    private ref int PlaceOf(in BeamPath path)
    {
        var state = ((long)path.History << 32) | (uint)((2 * path.Node.Id) + (path.AfterBlank ? 1 : 0));
        var slot = (int)((ulong)state * 0x9E3779B97F4A7C15 >> 40) & (table.Length - 1);
        while (table[slot].Place > 0 && table[slot].State != state)
        {
            slot = (slot + 1) & (table.Length - 1);
        }

        table[slot].State = state;
        return ref table[slot].Place;
    }

    private void Grow()
    {
        Array.Resize(ref paths, 2 * count);
        table = new (long, int)[4 * count];
        for (var i = 0; i < count; i++)
        {
            PlaceOf(paths[i]) = i + 1;
        }
    }
}
