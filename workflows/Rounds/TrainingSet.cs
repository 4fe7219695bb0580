using Mining.Corpus.Cataloguing;
using Mining.Speech.Models;

namespace Mining.Workflows.Rounds;

/// <summary>An accepted segment, and its part in a round's training.</summary>
/// <param name="MustTeach">Whether it is learnt from wherever it lies: a person's verdict, or two recognisers' agreement.</param>
internal sealed record TrainingSegment(string Recording, long Start, long End, string Text, bool MustTeach = false)
{
    private const int SliceSamples = 10 * Corpus.Cataloguing.Recording.SampleRate;
    private const int HeldOutEvery = 12;

    /// <summary>
    /// The one judge that learns from it, where the two are to learn different kinds of speech and not minutes.
    /// </summary>
    public int? Kind { get; init; }

    /// <summary>Whether it lies in a slice of time that no round trains on, wherever its cuts fall in that round.</summary>
    public bool IsHeldOut() =>
        !MustTeach && (((Start + End) / 2 / SliceSamples) + Convert.ToInt32(Recording[^3..^1], 16)) % HeldOutEvery == 0;

    /// <summary>Whether a judge may learn from it: only if the judge will hear none of it.</summary>
    public bool MayTeach(int judge) => Kind is { } kind
        ? kind == judge
        : AcousticModel.JudgeOf(Start, RoundModels.FirstJudge(Recording)) != judge
            && AcousticModel.JudgeOf(End, RoundModels.FirstJudge(Recording)) != judge;
}

/// <summary>Chooses what a round trains on.</summary>
internal static class TrainingSet
{
    public const int LeastSeconds = 120;

    // The clips are held in memory, at 115 MB an hour.
    private const int MostSeconds = 20 * 3600;

    /// <summary>
    /// The accepted segments, thinned but for a person's where there are too many, or null where there are too few.
    /// </summary>
    public static IReadOnlyList<TrainingSegment>? Of(IReadOnlyList<Segment> accepted)
    {
        var seconds = accepted.Sum(segment => segment.Seconds);
        var chosen = Thinned([.. accepted.Where(segment => !segment.Checked)], seconds)
            .Concat(accepted.Where(segment => segment.Checked)).OrderBy(segment => segment.Recording, StringComparer.Ordinal)
            .ThenBy(segment => segment.StartSample)
            .Select(segment => new TrainingSegment(
                segment.Recording, segment.StartSample, segment.EndSample, segment.Text, segment.Checked))
            .ToList();

        // Where a person has checked most of the corpus, too little else is left to judge a round on.
        var inSlices = chosen.FindAll(segment => (segment with { MustTeach = false }).IsHeldOut());
        if (2 * inSlices.Count(segment => segment.MustTeach) > inSlices.Count)
        {
            chosen = chosen.ConvertAll(segment => segment with { MustTeach = false });
        }

        var enough = seconds >= LeastSeconds && chosen.Exists(segment => segment.IsHeldOut())
            && Enumerable.Range(0, 2).All(judge => chosen.Any(segment => !segment.IsHeldOut() && segment.MayTeach(judge)));
        return enough ? chosen : null;
    }

    /// <summary>An even share of some speech, so many seconds long, that fits in memory.</summary>
    public static IEnumerable<T> Thinned<T>(IReadOnlyList<T> speech, double seconds)
    {
        var share = Math.Min(1, MostSeconds / seconds);
        return speech.Where((_, i) => (int)((i + 1) * share) > (int)(i * share));
    }
}
