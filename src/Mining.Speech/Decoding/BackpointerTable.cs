using System.Runtime.CompilerServices;

namespace Mining.Speech.Decoding;

/// <summary>
/// The words that a decoder's paths have finished, each with a backpointer to the one before it. Most are pruned within a few
/// frames, so their room is used again, and decoding allocates nothing for a frame.
/// </summary>
internal sealed class BackpointerTable<TWord>
    where TWord : struct
{
    /// <summary>The link of a path that has finished no word.</summary>
    public const int None = 0;

    private Link[] links = new Link[1 << 12];
    private int[] places = [];

    /// <summary>The link that the next word gets.</summary>
    public int Next { get; private set; } = None + 1;

    public bool IsCrowded => 4 * Next > 3 * links.Length;

    public ref readonly Link this[int link] => ref links[link];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(TWord word, int start, int end, int previous)
    {
        if (Next == links.Length)
        {
            Array.Resize(ref links, 2 * links.Length);
        }

        links[Next] = new Link(word, start, end, previous);
        return Next++;
    }

    /// <summary>Drops the words that no path leads back to, and moves the others together.</summary>
    /// <param name="relink">Replaces the link of every path by what a function gives for it.</param>
    public void Tidy(Action<Func<int, int>> relink)
    {
        places = places.Length < links.Length ? new int[links.Length] : places;
        Array.Clear(places);
        relink(Mark);
        var count = Next;
        Next = None + 1;
        for (var link = Next; link < count; link++)
        {
            if (places[link] != None)
            {
                places[link] = Next;
                links[Next++] = links[link] with { Previous = places[links[link].Previous] };
            }
        }

        relink(link => places[link]);
        if (4 * Next > links.Length)
        {
            Array.Resize(ref links, 2 * links.Length);
        }
    }

    private int Mark(int last)
    {
        for (var link = last; link != None && places[link] == None; link = links[link].Previous)
        {
            places[link] = link;
        }

        return last;
    }

    /// <summary>A word, its frames, and the link of the word before it.</summary>
    internal readonly record struct Link(TWord Word, int Start, int End, int Previous);
}
