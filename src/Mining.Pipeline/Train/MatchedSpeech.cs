using Mining.Corpus.Cataloguing;
using Mining.Corpus.Exports;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Segmentation;

namespace Mining.Pipeline.Train;

/// <summary>
/// All the speech that a round matched to its text. Training takes this, since it bears a few percent of wrong words far better
/// than a lack of speech: only the export is held to the bound.
/// </summary>
internal static class MatchedSpeech
{
    public static Measurements<IReadOnlyList<TrainingSpan>> TrainingSpans(this Catalogue catalogue) => new(catalogue, "spans");

    /// <summary>
    /// All that a person has accepted, and of the rest up to twice the budget, so that the cap on speakers has something to leave
    /// out. A recording whose file was lost is left out.
    /// </summary>
    public static IReadOnlyList<Segment> Of(Workspace workspace, int round)
    {
        var (speech, room) = (new List<Segment>(), 2 * 3600 * workspace.Settings.Training.MaxHours);
        foreach (var (recording, _) in workspace.Catalogue.Segments.MinedIn(round).TakeWhile(each => each.IsChecked || room > 0)
            .Where(each => workspace.Store.Contains(each.Recording)))
        {
            var own = In(workspace.Catalogue.Segments.In(recording), workspace.Catalogue.TrainingSpans().Find(round, recording));
            speech.AddRange(own.Where(segment => segment.Checked || room > 0));
            room -= own.Sum(segment => segment.Seconds);
        }

        return [.. SpeakerCap.Apply(workspace.Catalogue, speech, workspace.Settings.MaxMinutesPerSpeaker)
            .Union(speech.Where(segment => segment.Checked))];
    }

    /// <summary>
    /// A recording's spans, each with the speaker and tags of the segment that has most of it. A person's verdict outranks every
    /// span that it touches. An earlier release kept no spans, so there the segments that were not rejected stand in.
    /// </summary>
    internal static List<Segment> In(IReadOnlyList<Segment> segments, IReadOnlyList<TrainingSpan>? spans)
    {
        var byPerson = segments.Where(segment => segment.Checked).ToList();
        var free = (spans ?? []).Where(span => !byPerson.Exists(segment => Overlap(segment, span) > 0)).ToList();
        return
        [
            .. segments.Where(segment => segment.Verdict == Verdict.Accepted
                ? !free.Exists(span => Overlap(segment, span) > 0)
                : spans is null && segment is { Verdict: Verdict.ToCheck, Checked: false }),
            .. from span in free
               let nearest = segments.Where(segment => !segment.Checked)
                   .MaxBy(segment => (segment.Speaker is not null && Overlap(segment, span) > 0, Overlap(segment, span)))
               where nearest is not null
               select nearest with { StartSample = span.Start, EndSample = span.End, Text = span.Text, Words = [] },
        ];
    }

    private static long Overlap(Segment segment, TrainingSpan span) =>
        Math.Min(segment.EndSample, span.End) - Math.Max(segment.StartSample, span.Start);
}
