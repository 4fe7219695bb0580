using Mining.Text.Pronunciation;

namespace Mining.Speech.Decoding;

/// <summary>Viterbi forced alignment of a decoded word's phones to its frames.</summary>
internal static class PhoneAlignment
{
    /// <summary>The frames of each phone, or none where the frames are too few for them.</summary>
    public static (int Start, int End)[] Of(Matrix scores, DecodedWord word)
    {
        // Even states are the blanks around the phones. Each frame notes how many states back the best path came from.
        var (labels, frames) = (word.Labels, word.End - word.Start);
        var best = new float[(2 * labels.Length) + 1];
        var steps = new byte[frames * best.Length];
        best.AsSpan(1).Fill(float.NegativeInfinity);
        for (var frame = 0; frame < frames; frame++)
        {
            var row = scores[word.Start + frame];
            for (var state = best.Length - 1; state >= 0; state--)
            {
                var label = state % 2 == 0 ? PhoneSet.Blank : labels[state / 2];
                var back = state > 0 && best[state - 1] > best[state] ? 1 : 0;

                // CTC needs a blank between two equal phones.
                if (state % 2 == 1 && state > 1 && labels[(state / 2) - 1] != label && best[state - 2] > best[state - back])
                {
                    back = 2;
                }

                (best[state], steps[(frame * best.Length) + state]) = (best[state - back] + row[label], (byte)back);
            }
        }

        var last = labels.Length > 0 && best[^2] > best[^1] ? best.Length - 2 : best.Length - 1;
        var phones = new (int Start, int End)[float.IsFinite(best[last]) ? labels.Length : 0];
        for (var frame = frames - 1; frame >= 0 && phones.Length > 0; last -= steps[(frame-- * best.Length) + last])
        {
            if (last % 2 == 1)
            {
                phones[last / 2] = (word.Start + frame, Math.Max(phones[last / 2].End, word.Start + frame + 1));
            }
        }

        return phones;
    }
}
