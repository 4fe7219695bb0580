using System.Runtime.CompilerServices;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Verification;

/// <summary>
/// Viterbi CTC prefix scores: the best score of some phones from one end of a window up to each frame. A prefix and a suffix
/// leave a slot between them, in which competitors are scored.
/// </summary>
internal sealed class CtcPrefixScores
{
    private const float Dead = float.NegativeInfinity;

    private readonly Matrix scores;
    private readonly int origin;
    private readonly int direction;
    private readonly int lastLabel;

    // Indexed by the number of frames used, for paths that end in a blank and in the last phone.
    private readonly float[] inBlank;
    private readonly float[] inPhone;

    private CtcPrefixScores(Matrix scores, int origin, int direction, int lastLabel, float[] inBlank, float[] inPhone) =>
        (this.scores, this.origin, this.direction, this.lastLabel, this.inBlank, this.inPhone) =
            (scores, origin, direction, lastLabel, inBlank, inPhone);

    public int Frames => inBlank.Length - 1;

    public int Labels => scores.Columns;

    public int LastLabel => lastLabel;

    /// <summary>A prefix with no words yet: a pause, or speech of any kind at the garbage cost.</summary>
    public static CtcPrefixScores Open(Matrix scores, int start, int end, bool fromEnd, float garbageCost)
    {
        var (origin, direction) = fromEnd ? (end - 1, -1) : (start, 1);
        var prefix = new CtcPrefixScores(
            scores, origin, direction, PhoneSet.Blank, new float[end - start + 1], Nothing(end - start));
        for (var used = 1; used <= prefix.Frames; used++)
        {
            prefix.inBlank[used] = prefix.inBlank[used - 1] + float.MaxNative(prefix.Row(used)[PhoneSet.Blank], -garbageCost);
        }

        return prefix;
    }

    /// <summary>The scores of the last of <paramref name="used"/> frames.</summary>
    public ReadOnlySpan<float> Row(int used) => scores[origin + (direction * (used - 1))];

    /// <summary>
    /// The best score after so many frames from which this label may follow. CTC needs a blank between equal phones.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Before(int used, int label) =>
        label == lastLabel && label != PhoneSet.Blank ? inBlank[used] : float.MaxNative(inBlank[used], inPhone[used]);

    /// <summary>This prefix with one more word on its inner side.</summary>
    public CtcPrefixScores With(int[] labels)
    {
        if (labels.Length == 0)
        {
            return this;
        }

        var (blanks, phones, last) = (inBlank.ToArray(), inPhone.ToArray(), lastLabel);
        for (var at = 0; at < labels.Length; at++)
        {
            var label = labels[direction > 0 ? at : labels.Length - 1 - at];
            var (blank, phone) = (Dead, Dead);
            for (var used = 0; used < blanks.Length; used++)
            {
                // Each frame's scores take the place of the shorter prefix's, once those have been read.
                var entering =
                    label == last && label != PhoneSet.Blank ? blanks[used] : float.MaxNative(blanks[used], phones[used]);
                (blanks[used], phones[used]) = (blank, phone);
                if (used < Frames)
                {
                    var row = Row(used + 1);
                    (blank, phone) =
                        (float.MaxNative(phone, blank) + row[PhoneSet.Blank], float.MaxNative(phone, entering) + row[label]);
                }
            }

            last = label;
        }

        return new CtcPrefixScores(scores, origin, direction, last, blanks, phones);
    }

    /// <summary>This prefix with one or more phones of any kind on its inner side, at a cost for each.</summary>
    public CtcPrefixScores WithAnyPhones(float phoneCost)
    {
        var (inBlank, inPhone) = (Nothing(Frames), Nothing(Frames));
        var phones = Nothing(scores.Columns - 1);
        for (var used = 1; used <= Frames; used++)
        {
            var row = Row(used);
            var inside = float.MaxNative(inBlank[used - 1], inPhone[used - 1]);
            for (var label = 1; label < row.Length; label++)
            {
                var entering = float.MaxNative(inside, Before(used - 1, label)) - phoneCost;
                phones[label] = float.MaxNative(phones[label], entering) + row[label];
            }

            inPhone[used] = TensorPrimitives.Max<float>(phones);
            inBlank[used] = inside + row[PhoneSet.Blank];
        }

        return new CtcPrefixScores(scores, origin, direction, PhoneSet.Blank, inBlank, inPhone);
    }

    /// <summary>The best score of the whole window with nothing between this prefix and the one from the other end.</summary>
    public float JoinedWith(CtcPrefixScores other)
    {
        var best = Dead;
        for (var used = 0; used <= Frames; used++)
        {
            best = float.MaxNative(best, inBlank[used] + other.Before(Frames - used, PhoneSet.Blank));
            best = float.MaxNative(best, inPhone[used] + other.Before(Frames - used, lastLabel));
        }

        return best;
    }

    private static float[] Nothing(int frames)
    {
        var scores = new float[frames + 1];
        Array.Fill(scores, Dead);
        return scores;
    }
}
