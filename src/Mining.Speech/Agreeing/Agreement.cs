using Mining.Speech.Audio;
using Mining.Speech.Conditions;
using Mining.Speech.Cutting;
using Mining.Speech.Decoding;
using Mining.Speech.Matching;
using Mining.Speech.Speakers;
using Mining.Text;

namespace Mining.Speech.Agreeing;

/// <summary>The words that two recognisers share in a chapter. Their runs can be cut into segments at any strictness.</summary>
internal sealed class Agreement
{
    private const int ShortestHops = 100;
    private const int LongestHops = 3000;
    private const int LongestGapHops = 200;
    private const int FewestLetters = 12;

    // The log odds of being wrong that a word must stay under, and what a step of strictness takes from them.
    private const float MostDoubt = -1;
    private const float DoubtAStep = 0.5f;

    private readonly List<HeardWord> words;
    private readonly Gap[] gaps;
    private readonly float[] doubts;
    private readonly List<Token> tokens;
    private readonly Edges edges;
    private readonly Labels labels;
    private readonly long origin;

    /// <param name="shared">From <see cref="SharedWords"/>.</param>
    /// <param name="hearing">What the two heard.</param>
    /// <param name="lexicon">Their words.</param>
    /// <param name="loudness">Where the pauses are.</param>
    /// <param name="origin">The chapter's first sample in the recording.</param>
    public Agreement(IReadOnlyList<HeardWord> shared, Hearing hearing, Lexicon lexicon, Loudness loudness, long origin)
    {
        (gaps, this.origin) = (Gap.Around(shared, loudness), origin);
        doubts = new WordDoubts(hearing, lexicon).Of(shared, gaps);
        words = [.. shared.Zip(doubts, (word, doubt) => word with { Confidence = 1 / (1 + Math.Exp(doubt)) })];

        // The cutter takes the words for a text of their own, whose clauses end at the pauses.
        tokens = [.. words.Select((word, at) =>
            new Token(0, 0, [word.Text], gaps[at + 1].IsPause ? TextBreak.Clause : TextBreak.None))];
        edges = new Edges(
            words, gaps, tokens,
            new PageGraph([.. words.Select(word => word.Saying is { } said ? [said] : Array.Empty<Saying>())]));
        labels = new Labels(hearing.Scores, tokens, words, gaps, origin);
    }

    /// <summary>A letter of a syllabic script counts as its phones.</summary>
    public IEnumerable<Segment> Segments(int strictness, Voices? voices, Soundscape? sounds) =>
        from piece in Runs(strictness).SelectMany(new Cutter(words, gaps, tokens, edges, voices).Cut)
        let heard = piece.Steps.Select(step => words[step.Word]).ToList()
        where piece.IsSound && piece.EndHop - piece.StartHop is >= ShortestHops and <= LongestHops
            && heard.Sum(word => Math.Max(word.Text.Length, word.Labels.Length)) >= FewestLetters
        let confidence = Math.Round(heard.Aggregate(1.0, (all, word) => all * word.Confidence), 3)
        select new Segment(
            Sample(piece.StartHop), Sample(piece.EndHop), labels.Of(piece).Words, "", Verdict.Accepted, "", confidence)
        {
            Voice = voices?.Of(piece.Frames) ?? [],
            Conditions = sounds?.Of(piece.Frames, [.. heard.Select(word => word.Start..word.End)]),
        };

    private long Sample(int hop) => origin + ((long)hop * Filterbank.Hop);

    /// <summary>Words that follow one another, with none in doubt and no long gap.</summary>
    private IEnumerable<Match> Runs(int strictness)
    {
        var run = new List<Step>();
        for (var at = 0; at <= words.Count; at++)
        {
            var isSure = at < words.Count && doubts[at] < MostDoubt - (DoubtAStep * strictness);
            if (run.Count > 0 && (!isSure || gaps[at].Length > LongestGapHops))
            {
                yield return new Match(run);
                run = [];
            }

            if (isSure)
            {
                run.Add(new Step(Edit.Hit, at, at));
            }
        }
    }
}
