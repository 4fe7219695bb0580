using Mining.Speech.Audio;

namespace Mining.Speech.Models;

/// <summary>Features as a network reads them, a window at a time, so that those of a whole chunk need not be in memory.</summary>
internal readonly record struct FeatureView
{
    private readonly Matrix source;
    private readonly bool isFilterbank;

    public FeatureView(Matrix features) => source = features;

    private FeatureView(Matrix energies, int lead) => (source, isFilterbank, Lead) = (energies, true, lead);

    /// <summary>How many frames of zeros stand before the first.</summary>
    public int Lead { get; }

    /// <summary>By how many hops the frames are shifted.</summary>
    public int HopsLater { get; init; }

    public int Rows => Lead + (source.Values.Length / Columns);

    public int Columns => isFilterbank ? Features.Width : source.Columns;

    /// <summary>The acoustic model's <see cref="Features"/> of some filterbank energies.</summary>
    public static FeatureView Of(Matrix energies, int lead = 0) => new(energies, lead);

    public void CopyTo(Range frames, Span<float> target)
    {
        var (start, length) = frames.GetOffsetAndLength(Rows);
        var first = ((start - Lead) * Columns) + (HopsLater * Filterbank.Bands);
        var (from, to) = (Math.Max(first, 0), Math.Min(first + (length * Columns), (Rows - Lead) * Columns));
        target[..(length * Columns)].Clear();
        if (from < to && isFilterbank)
        {
            Features.Write(source, from / Filterbank.Bands, target[(from - first)..(to - first)]);
        }
        else if (from < to)
        {
            source.Values.AsSpan(from..to).CopyTo(target[(from - first)..]);
        }
    }
}
