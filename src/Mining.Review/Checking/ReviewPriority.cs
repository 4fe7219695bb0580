using Mining.Corpus.Reviewing;

namespace Mining.Review.Checking;

/// <summary>
/// Orders doubtful segments by the speech that one decision wins, and higher if the corpus lacks the doubtful word.
/// </summary>
internal static class ReviewPriority
{
    /// <summary>How many of the segments with most speech for a decision are weighed.</summary>
    public const int Pool = 40;

    // Typing a word takes longer than choosing one, and takes someone who knows the language. The catalogue's 'worth' agrees.
    private const int Typing = 4;

    private const int Familiar = 8;
    private const double NewWordGain = 2;

    public static IEnumerable<Segment> Order(IEnumerable<Segment> waiting, SegmentSearch search) =>
        waiting.OrderByDescending(segment =>
            segment.Seconds / Decisions(segment) * (1 + (NewWordGain / (1 + FewestExamples(segment, search)))));

    private static int Decisions(Segment segment) => Math.Max(1, segment.Doubts.Sum(doubt => doubt.Rival is null ? Typing : 1));

    private static int FewestExamples(Segment segment, SegmentSearch search) => segment.Doubts
        .SelectMany(doubt => segment.Text.Split(' ').Skip(doubt.Word).Take(doubt.Count))
        .Select(word => search.Count(new SegmentFilter { Words = [word], Verdict = Verdict.Accepted }, most: Familiar))
        .DefaultIfEmpty(Familiar).Min();
}
