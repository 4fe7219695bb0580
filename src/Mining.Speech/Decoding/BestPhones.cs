using Mining.Text.Pronunciation;

namespace Mining.Speech.Decoding;

/// <summary>Recognition of phones with no lexicon.</summary>
public static class BestPhones
{
    /// <summary>
    /// The best label of each frame, which is the one that scores zero, less repeats and blanks. The phones are the broad
    /// ones, so that a model is not charged with two phones for wavering between its own finer ones.
    /// </summary>
    public static string[] Of(Matrix scores, PhoneSet phones)
    {
        var broad = PhoneSet.Broad.LabelsFor(phones);
        var best = Enumerable.Range(0, scores.Rows).Select(frame => broad[scores[frame].IndexOf(0)]);
        return [.. Collapsed([.. best]).Select(label => PhoneSet.Broad.Phones[label - 1])];
    }

    /// <summary>The same in the model's own labels, for a range of frames.</summary>
    public static int[] Labels(Matrix scores, int start, int end) =>
        [.. Collapsed([.. Enumerable.Range(start, end - start).Select(frame => scores[frame].IndexOf(0))])];

    private static IEnumerable<int> Collapsed(int[] best) =>
        best.Where((label, frame) => label != PhoneSet.Blank && (frame == 0 || best[frame - 1] != label));
}
