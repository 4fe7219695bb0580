using Mining.Corpus.Cataloguing;
using Mining.Speech.Agreeing;
using Mining.Workflows.Retraining;
using Mining.Workflows.Running;

namespace Mining.Workflows.Agreeing;

/// <param name="Listeners">The pair to try.</param>
/// <param name="HeldOut">The key of the <see cref="HeldOutRecording"/>s.</param>
internal sealed record TrialJob(PairListeners Listeners, string HeldOut);

/// <summary>The segments of a recording that no model learns from, and the texts that labelled them.</summary>
internal sealed record HeldOutRecording(string Hash, IReadOnlyList<string> Texts, IReadOnlyList<KnownLabel> Labels);

/// <summary>Lets a pair label speech whose labels are known from pages, and counts its errors. It uses no catalogue.</summary>
internal static class TrialStep
{
    // A language model that knew a recording's page would hear it far better than one with no text. So the recordings take
    // turns to lose their pages.
    private const int Turns = 4;

    // With this much the interval narrows little further.
    private const double AmpleSeconds = 3600;

    public static readonly Step<TrialJob, AgreementTrial> Try = new("try-agreement", TryPair)
    {
        Kind = WorkKind.Decode,
        TimeLimit = TimeSpan.FromHours(12),
    };

    /// <summary>Stores the held-out ones of a round's accepted segments, and gives their key.</summary>
    public static string PutHeldOut(StepContext context, IEnumerable<Segment> accepted)
    {
        var room = AmpleSeconds;
        return context.Store.Put(accepted
            .Where(segment =>
                new TrainingSegment(segment.Recording, segment.StartSample, segment.EndSample, "", segment.Checked).IsHeldOut())
            .Where(segment => string.Join(' ', segment.Words.Select(word => word.Text)) == segment.Text)
            .TakeWhile(segment => (room -= segment.Seconds) >= 0)
            .GroupBy(segment => segment.Recording, (hash, segments) => new HeldOutRecording(
                hash,
                [.. context.Catalogue.Recordings.ArticlesOf(hash).Select(article => article.Text)],
                [.. segments.Select(KnownLabelOf)]))
            .ToList());
    }

    private static KnownLabel KnownLabelOf(Segment segment) => new(
        segment.StartSample, segment.EndSample,
        [.. segment.Words.Select(word => new KnownWord(word.Text, (word.Start + word.End) / 2))]);

    private static AgreementTrial TryPair(StepContext context, TrialJob job)
    {
        var (recordings, trials) = (context.Store.Get<HeldOutRecording[]>(job.HeldOut), new List<AgreementTrial>());
        var turns = recordings.Index().GroupBy(each => each.Index % Turns, each => each.Item).ToList();
        foreach (var turn in turns)
        {
            using var pair = job.Listeners.Open(context, without: turn.SelectMany(recording => recording.Texts).ToHashSet());
            trials.Add(pair.Try(
                [.. turn.Select(recording => (context.Decoded.PathOf(recording.Hash), recording.Labels))], context.Cancellation));
            context.Progress.Report("Trying the agreement on held-out speech", trials.Count, turns.Count);
        }

        return AgreementTrial.Sum(trials);
    }
}
