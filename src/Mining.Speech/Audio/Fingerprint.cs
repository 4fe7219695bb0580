using System.Numerics;

namespace Mining.Speech.Audio;

/// <summary>Tells a recording by its sound, whatever its codec, rate and volume, and the silence around it.</summary>
public sealed class Fingerprint
{
    private const byte Version = 1;
    private const int MostKeys = 48;
    private const int FewestMarks = 6;
    private const int SlackHops = 4;
    private const int SlackBits = 6;
    private const int EdgeHops = 100;

    /// <summary>So many clear peaks in a row with no counterpart, about two seconds of speech, make another recording.</summary>
    private const int TellingRun = 3;

    private readonly Landmark[] marks;

    private Fingerprint(Landmark[] marks, long samples) => (this.marks, Samples) = (marks, samples);

    /// <summary>The recording's length.</summary>
    public long Samples { get; }

    /// <summary>
    /// For an index: a repeat shares many of these with its original. They are the lowest hashes of the peaks' shapes, and so
    /// the same sample of them in every copy. A tone or a few words have none, and are never taken for a repeat.
    /// </summary>
    public IReadOnlyList<int> Keys =>
        IsTelling ? [.. Clear.Select(mark => Hash(mark.Shape)).Distinct().Order().Take(MostKeys)] : [];

    private IEnumerable<Landmark> Clear => marks.Where(mark => mark.IsClear);

    private bool IsTelling => Clear.DistinctBy(mark => mark.Shape).Skip(FewestMarks - 1).Any();

    public static Fingerprint Of(IEnumerable<float[]> blocks)
    {
        var (marks, samples) = Landmarks.Of(blocks);
        return new Fingerprint(marks, samples);
    }

    /// <summary>What <see cref="ToBytes"/> wrote, or null if another version wrote it.</summary>
    public static Fingerprint? FromBytes(byte[] bytes)
    {
        if (bytes is not [Version, ..])
        {
            return null;
        }

        using var reader = new BinaryReader(new MemoryStream(bytes, 1, bytes.Length - 1));
        var (samples, marks, hop) = (reader.ReadInt64(), new Landmark[reader.ReadInt32()], 0);
        for (var index = 0; index < marks.Length; index++)
        {
            var step = reader.Read7BitEncodedInt();
            marks[index] = new Landmark(hop += step >> 1, reader.ReadUInt32(), IsClear: (step & 1) == 1);
        }

        return new Fingerprint(marks, samples);
    }

    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Version);
        writer.Write(Samples);
        writer.Write(marks.Length);
        var hop = 0;
        foreach (var mark in marks)
        {
            writer.Write7BitEncodedInt(((mark.Hop - hop) << 1) | (mark.IsClear ? 1 : 0));
            writer.Write(mark.Shape);
            hop = mark.Hop;
        }

        return bytes.ToArray();
    }

    /// <summary>Whether each holds all of the other's sound. Shared jingles, or all but one sentence, are not enough.</summary>
    public bool SoundsLike(Fingerprint other) =>
        IsTelling && other.IsTelling && Delays(other).Any(delay => IsWithin(other, delay) && other.IsWithin(this, -delay));

    /// <summary>
    /// How many samples later all of this sound lies in another, which may have more before or after it, or null if it does not.
    /// It is exact to a hundredth of a second.
    /// </summary>
    public long? DelayIn(Fingerprint other)
    {
        // The shape of a peak near an end takes in what the other has beyond that end.
        var inner = new Fingerprint(
            [.. marks.Where(mark => mark.Hop > EdgeHops && mark.Hop < (Samples / Landmarks.HopSamples) - EdgeHops)], Samples);
        bool Fits(int delay) =>
            delay >= -SlackHops && Samples + ((long)(delay - SlackHops) * Landmarks.HopSamples) <= other.Samples;
        return inner.IsTelling
            ? inner.Delays(other).Where(delay => Fits(delay) && inner.IsWithin(other, delay))
                .Select(delay => (long?)delay * Landmarks.HopSamples).FirstOrDefault()
            : null;
    }

    private static int Hash(uint shape) => (int)((shape ^ (shape >> 15)) * 0x9E3779B1u);

    /// <summary>The likeliest delays of the other, by the votes of peaks of one shape.</summary>
    private IEnumerable<int> Delays(Fingerprint other)
    {
        var theirs = other.Clear.ToLookup(mark => mark.Shape, mark => mark.Hop);
        return Clear.SelectMany(mark => theirs[mark.Shape].Take(32).Select(hop => hop - mark.Hop))
            .CountBy(delay => delay).OrderByDescending(votes => votes.Value).Take(3).Select(votes => votes.Key);
    }

    private bool IsWithin(Fingerprint other, int delay)
    {
        var (next, run, missed, all) = (0, 0, 0, 0);
        foreach (var mark in Clear)
        {
            while (next < other.marks.Length && other.marks[next].Hop < mark.Hop + delay - SlackHops)
            {
                next++;
            }

            var isFound = next < other.marks.Length && other.marks[next].Hop <= mark.Hop + delay + SlackHops
                && BitOperations.PopCount(other.marks[next].Shape ^ mark.Shape) <= SlackBits;
            (run, missed, all) = isFound ? (0, missed, all + 1) : (run + 1, missed + 1, all + 1);
            if (run == TellingRun)
            {
                return false;
            }
        }

        return missed * 8 <= all;
    }
}
