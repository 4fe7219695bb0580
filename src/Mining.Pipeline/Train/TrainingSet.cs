using System.Text.Json.Serialization;
using Mining.Corpus.Exports;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Models;

namespace Mining.Pipeline.Train;

/// <summary>An accepted segment, and its part in a round's training.</summary>
/// <param name="AlwaysTrained">Whether it is learnt from wherever it lies: a person's verdict, or two recognisers'
/// agreement.</param>
internal sealed record TrainingSegment(
    string Recording, long Start, long End, string Text, [property: JsonPropertyName("MustTeach")] bool AlwaysTrained = false)
{
    private const int SliceSamples = 10 * Core.Recording.SampleRate;
    private const int HeldOutEvery = 12;

    /// <summary>
    /// The one fold model that learns from it, where the two are to learn different kinds of speech and not minutes.
    /// </summary>
    public int? Kind { get; init; }

    public double Seconds() => (double)(End - Start) / Core.Recording.SampleRate;

    /// <summary>Whether it lies in a slice of time that no round trains on, wherever its cuts fall in that round.</summary>
    public bool IsHeldOut() =>
        !AlwaysTrained && (((Start + End) / 2 / SliceSamples) + Convert.ToInt32(Recording[^3..^1], 16)) % HeldOutEvery == 0;

    /// <summary>Whether a fold model may learn from it: only if the fold model will score none of it.</summary>
    public bool TrainsFold(int fold) => Kind is { } kind
        ? kind == fold
        : AcousticModel.FoldOf(Start, RoundModels.FirstFold(Recording)) != fold
            && AcousticModel.FoldOf(End, RoundModels.FirstFold(Recording)) != fold;
}

/// <summary>Chooses what a round trains on.</summary>
internal static class TrainingSet
{
    public const int LeastSeconds = 120;

    /// <summary>
    /// The accepted speech to choose from: all that a person has accepted, and of the rest up to twice the budget, drawn at
    /// random, so that the cap on speakers has something to leave out.
    /// </summary>
    public static IReadOnlyList<Segment> Candidates(Workspace workspace, int round) =>
        Candidates(workspace, seconds => workspace.Catalogue.Segments.Accepted(round, seconds));

    /// <summary>The same, of any speech from which so many seconds can be drawn.</summary>
    public static IReadOnlyList<Segment> Candidates(Workspace workspace, Func<double, IEnumerable<Segment>> draw)
    {
        // A recording whose file was lost keeps its segments, but cannot be learnt from.
        var accepted = draw(2 * 3600 * workspace.Settings.Training.MaxHours).GroupBy(segment => segment.Recording)
            .Where(own => workspace.Store.Contains(own.Key)).SelectMany(own => own).ToList();
        return [.. SpeakerCap.Apply(workspace.Catalogue, accepted, workspace.Settings.MaxMinutesPerSpeaker)
            .UnionBy(accepted.Where(segment => segment.Checked), segment => segment.Id)];
    }

    /// <summary>
    /// The accepted segments, thinned but for a person's where there are too many, or null where there are too few.
    /// </summary>
    public static IReadOnlyList<TrainingSegment>? Of(
        IReadOnlyList<Segment> accepted, double mostHours = TrainingSettings.DefaultMaxHours)
    {
        var seconds = accepted.Sum(segment => segment.Seconds);
        var chosen = Thinned([.. accepted.Where(segment => !segment.Checked)], seconds, mostHours)
            .Concat(accepted.Where(segment => segment.Checked)).OrderBy(segment => segment.Recording, StringComparer.Ordinal)
            .ThenBy(segment => segment.StartSample)
            .Select(segment => new TrainingSegment(
                segment.Recording, segment.StartSample, segment.EndSample, segment.Text, segment.Checked))
            .ToList();

        // Where a person has checked most of the corpus, too little else is left to evaluate a round on.
        var inSlices = chosen.FindAll(segment => (segment with { AlwaysTrained = false }).IsHeldOut());
        if (2 * inSlices.Count(segment => segment.AlwaysTrained) > inSlices.Count)
        {
            chosen = chosen.ConvertAll(segment => segment with { AlwaysTrained = false });
        }

        var enough = seconds >= LeastSeconds && chosen.Exists(segment => segment.IsHeldOut())
            && Enumerable.Range(0, 2).All(fold => chosen.Any(segment => !segment.IsHeldOut() && segment.TrainsFold(fold)));
        return enough ? chosen : null;
    }

    /// <summary>An even share of some speech, so many seconds long, that is within the budget.</summary>
    public static IEnumerable<T> Thinned<T>(IReadOnlyList<T> speech, double seconds, double mostHours)
    {
        var share = Math.Min(1, mostHours * 3600 / seconds);
        return speech.Where((_, i) => (int)((i + 1) * share) > (int)(i * share));
    }
}
