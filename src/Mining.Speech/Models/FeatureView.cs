using Mining.Speech.Audio;

namespace Mining.Speech.Models;

/// <summary>Features as a network reads them, with no copy: after some frames of zeros, and later by some hops.</summary>
internal readonly record struct FeatureView(Matrix Features, int Lead = 0, int HopsLater = 0)
{
    public int Rows => Lead + Features.Rows;

    public int Columns => Features.Columns;

    public void CopyTo(Range frames, Span<float> target)
    {
        var (start, length) = frames.GetOffsetAndLength(Rows);
        var first = ((start - Lead) * Columns) + (HopsLater * Filterbank.Bands);
        var (from, to) = (Math.Max(first, 0), Math.Min(first + (length * Columns), Features.Values.Length));
        target[..(length * Columns)].Clear();
        if (from < to)
        {
            Features.Values.AsSpan(from..to).CopyTo(target[(from - first)..]);
        }
    }
}
