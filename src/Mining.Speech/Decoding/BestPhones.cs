using Mining.Text.Pronunciation;

namespace Mining.Speech.Decoding;

/// <summary>Recognition of phones with no lexicon.</summary>
public static class BestPhones
{
    /// <summary>The best label of each frame, which is the one that scores zero, less repeats and blanks.</summary>
    public static string[] Of(Matrix scores, PhoneSet phones)
    {
        int[] best = [.. Enumerable.Range(0, scores.Rows).Select(frame => scores[frame].IndexOf(0))];
        return
        [
            .. best.Where((label, frame) => label != PhoneSet.Blank && (frame == 0 || best[frame - 1] != label))
                .Select(label => phones.Phones[label - 1]),
        ];
    }
}
