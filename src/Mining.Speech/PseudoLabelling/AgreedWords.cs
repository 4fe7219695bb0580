using Mining.Speech.Alignment;
using Mining.Speech.Audio;
using Mining.Speech.Conditions;
using Mining.Speech.Decoding;
using Mining.Speech.Segmentation;
using Mining.Speech.Speakers;
using Mining.Text.Writing;

namespace Mining.Speech.PseudoLabelling;

/// <summary>
/// The words that two recognisers both decode in a chunk. Their runs can be cut into segments at any strictness.
/// </summary>
internal sealed class AgreedWords
{
    private const int ShortestHops = 100;
    private const int LongestHops = 3000;
    private const int LongestGapHops = 200;
    private const int FewestLetters = 12;

    // The log odds of being wrong that a word must stay under, and what a step of strictness takes from them.
    private const float MostDoubt = -1;
    private const float DoubtAStep = 0.5f;

    private readonly List<DecodedWord> words;
    private readonly WordGap[] gaps;
    private readonly float[] doubts;
    private readonly List<Token> tokens;
    private readonly SafeCutPoints cutPoints;
    private readonly LabelBuilder labels;
    private readonly long origin;

    /// <param name="shared">From <see cref="HypothesisIntersection"/>.</param>
    /// <param name="frameScores">The frame scores of the two models.</param>
    /// <param name="origin">The chunk's first sample in the recording.</param>
    public AgreedWords(
        IReadOnlyList<DecodedWord> shared, FrameScores frameScores, Lexicon lexicon, Loudness loudness, long origin)
    {
        (gaps, this.origin) = (WordGap.Around(shared, loudness), origin);
        doubts = new WordErrorOdds(frameScores, lexicon).Of(shared, gaps);
        words = [.. shared.Zip(doubts, (word, doubt) => word with { Confidence = 1 / (1 + Math.Exp(doubt)) })];

        // The cutter takes the words for a text of their own, whose clauses end at the pauses.
        tokens = [.. words.Select((word, at) =>
            new Token(0, 0, [word.Text], gaps[at + 1].IsPause ? TextBreak.Clause : TextBreak.None))];
        cutPoints = new SafeCutPoints(
            words, gaps, tokens,
            new TextGraph([.. words.Select(word => word.Pronunciation is { } said ? [said] : Array.Empty<WordPronunciation>())]));
        labels = new LabelBuilder(frameScores.Primary, tokens, words, gaps, origin);
    }

    /// <summary>A letter of a syllabic script counts as its phones.</summary>
    public IEnumerable<Segment> Segments(int strictness, SpeakerEmbeddings? speakers, ChunkConditions? sounds) =>
        from candidate in Runs(strictness).SelectMany(new SilenceSegmenter(words, gaps, tokens, cutPoints, speakers).Cut)
        let heard = candidate.Steps.Select(step => words[step.Word]).ToList()
        where candidate.IsClean && candidate.EndHop - candidate.StartHop is >= ShortestHops and <= LongestHops
            && heard.Sum(word => Math.Max(word.Text.Length, word.Labels.Length)) >= FewestLetters
        let confidence = Math.Round(heard.Aggregate(1.0, (all, word) => all * word.Confidence), 3)
        select SegmentBuilder.Of(
            candidate, labels.Of(candidate).Words, heard, speakers, sounds, origin) with
        { Confidence = confidence };

    /// <summary>Words that follow one another, with none in doubt and no long gap.</summary>
    private IEnumerable<TextMatch> Runs(int strictness)
    {
        var run = new List<AlignmentStep>();
        for (var at = 0; at <= words.Count; at++)
        {
            var isSure = at < words.Count && doubts[at] < MostDoubt - (DoubtAStep * strictness);
            if (run.Count > 0 && (!isSure || gaps[at].Length > LongestGapHops))
            {
                yield return new TextMatch(run);
                run = [];
            }

            if (isSure)
            {
                run.Add(new AlignmentStep(Edit.Hit, at, at));
            }
        }
    }
}
