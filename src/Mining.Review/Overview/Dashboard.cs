using Mining.Corpus.Cataloguing;
using Mining.Corpus.Reviewing;
using Mining.Pipeline.Reporting;
using Mining.Review.Browsing;

namespace Mining.Review.Overview;

/// <summary>The state of the workspace at a glance.</summary>
internal static class Dashboard
{
    private const int SpeakersShown = 8;
    private const int FailuresShown = 50;

    public static object Of(ReviewedWorkspace workspace, RetryState retry)
    {
        var catalogue = workspace.Catalogue;
        var totals = new CorpusTotals(catalogue);
        var speakers = new SpeakerList(catalogue).All();
        var lengths = Accepted(totals.By(Facet.Length));
        var bySource = Accepted(totals.By(Facet.Source)).ToLookup(total => total.Key);
        var (current, toCheck) = (catalogue.Rounds.Current()?.Number, new ReviewDecisions(catalogue).CountToCheck());
        return new
        {
            workspace.Name,
            Language = workspace.Language.Code,
            Counts = catalogue.Segments.Count(),
            Seconds = lengths.Sum(total => total.Seconds),
            Checked = totals.CountChecked(),
            toCheck.Waiting,
            toCheck.Skipped,
            CurrentRound = current,
            Rounds = Rounds(catalogue, current, Accepted(totals.ByRound()).ToLookup(total => total.Key)),
            Sources = new RecordingGroups(catalogue).SecondsBySource()
                .Select(
                    source => new { Address = source.Key, Recorded = source.Value, Seconds = bySource[source.Key].Sum(Seconds) })
                .OrderByDescending(source => source.Seconds),
            SpeakerCount = speakers.Count,
            Speakers = speakers.Take(SpeakersShown),
            Conditions = Accepted(totals.By(Facet.Tag)).OrderByDescending(Seconds),
            Lengths = lengths,
            Funnel = Funnel.Of(catalogue),
            WhyNothing = Funnel.WhyNothing(catalogue),
            MachineLabelledSeconds = new Untranscribed(catalogue).Total().Seconds,
            Night = catalogue.Nights.LastRun(),
            LastRetry = catalogue.Nights.LastRetry(),
            FailureCount = catalogue.Failures.Count(),
            Failures = catalogue.Failures.All(FailuresShown),
            Retry = retry,
        };
    }

    private static IEnumerable<object> Rounds(Catalogue catalogue, int? current, ILookup<string, Total> soFar) =>
        catalogue.Rounds.All().Select(round => new
        {
            round.Number,
            round.Adopted,
            round.Finished,
            round.Note,
            Seconds = round.Number == current ? catalogue.Rounds.Accepted(round.Number).Seconds
                : round.Finished ? round.AcceptedSeconds
                : soFar[$"{round.Number}"].Sum(Seconds),
            Estimate = round.LabelError,
            Measured = MeasuredError.Of(new Audits(catalogue).Of(round.Number)),
        });

    private static List<Total> Accepted(IEnumerable<Total> totals) =>
        [.. totals.Where(total => total.Verdict == Verdict.Accepted)];

    private static double Seconds(Total total) => total.Seconds;
}
