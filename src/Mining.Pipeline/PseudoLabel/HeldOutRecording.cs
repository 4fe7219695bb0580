using Mining.Pipeline.Train;
using Mining.Pipeline.Workspaces;
using Mining.Speech.PseudoLabelling;

namespace Mining.Pipeline.PseudoLabel;

/// <summary>The segments of a recording that no model learns from, and the texts that labelled them.</summary>
internal sealed record HeldOutRecording(string Hash, IReadOnlyList<string> Texts, IReadOnlyList<KnownLabel> Labels)
{
    // With this much the interval narrows little further.
    private const double AmpleSeconds = 3600;

    /// <summary>Stores the held-out ones of a round's accepted segments, and gives their key.</summary>
    public static string Put(Workspace workspace, IEnumerable<Segment> accepted)
    {
        var room = AmpleSeconds;
        return workspace.Store.Put(accepted
            .Where(segment =>
                new TrainingSegment(segment.Recording, segment.StartSample, segment.EndSample, "", segment.Checked).IsHeldOut())
            .Where(segment => string.Join(' ', segment.Words.Select(word => word.Text)) == segment.Text)
            .TakeWhile(segment => (room -= segment.Seconds) >= 0)
            .GroupBy(segment => segment.Recording, (hash, segments) => new HeldOutRecording(
                hash,
                [.. workspace.Catalogue.Recordings.ArticlesOf(hash).Select(article => article.Text)],
                [.. segments.Select(KnownLabelOf)]))
            .ToList());
    }

    private static KnownLabel KnownLabelOf(Segment segment) => new(
        segment.StartSample, segment.EndSample,
        [.. segment.Words.Select(word => new KnownWord(word.Text, (word.Start + word.End) / 2))]);
}
