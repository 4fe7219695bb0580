using System.Text;

namespace Mining.Corpus.Exports;

/// <summary>The pronunciations that were heard in some segments.</summary>
internal sealed class ObservedLexicon
{
    // UTF-16's order differs from that of UTF-8's bytes for letters beyond the basic plane.
    private static readonly Comparer<byte[]> ByteOrder = Comparer<byte[]>.Create((one, other) => one.SequenceCompareTo(other));

    private readonly HashSet<string> lines = [];

    /// <summary>A word and its phones on each line, in byte order.</summary>
    public IEnumerable<string> Lines => lines.OrderBy(Encoding.UTF8.GetBytes, ByteOrder);

    public void Add(ExportedSegment segment) => lines.UnionWith(segment.TimedWords().Where(word => word.Phones.Count > 0)
        .Select(word => $"{word.Text} {string.Join(' ', word.Phones.Select(phone => phone.Phone))}"));
}
