using Mining.Text.Pronunciation;

namespace Mining.Speech.Decoding;

/// <summary>Phone recognition with no lexicon.</summary>
public static class GreedyCtcDecoder
{
    /// <summary>
    /// Greedy CTC decoding: the best label of each frame, less repeats and blanks. It takes plain posteriors, as the label prior
    /// inserts phones where no word needs them. The phones are the broad ones, so that a model is not charged with two phones for
    /// wavering between its own finer ones.
    /// </summary>
    public static string[] Of(Matrix posteriors, PhoneSet phones)
    {
        var broad = PhoneSet.Broad.LabelsFor(phones);
        var best = Enumerable.Range(0, posteriors.Rows).Select(frame => broad[Best(posteriors[frame])]);
        return [.. Collapsed([.. best]).Select(label => PhoneSet.Broad.Phones[label - 1])];
    }

    /// <summary>The same in the model's own labels, for a range of frames, of posteriors or of scores.</summary>
    public static int[] Labels(Matrix scores, int start, int end)
    {
        var labels = new List<int>();
        for (int frame = start, last = PhoneSet.Blank; frame < end; frame++)
        {
            var best = Best(scores[frame]);
            if (best != PhoneSet.Blank && best != last)
            {
                labels.Add(best);
            }

            last = best;
        }

        return [.. labels];
    }

    private static int Best(ReadOnlySpan<float> row) => row.IndexOf(TensorPrimitives.Max(row));

    private static IEnumerable<int> Collapsed(int[] best) =>
        best.Where((label, frame) => label != PhoneSet.Blank && (frame == 0 || best[frame - 1] != label));
}
