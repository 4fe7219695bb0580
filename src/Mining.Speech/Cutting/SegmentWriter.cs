using Mining.Speech.Audio;
using Mining.Speech.Conditions;
using Mining.Speech.Matching;
using Mining.Speech.Speakers;

namespace Mining.Speech.Cutting;

/// <summary>Makes the segments of a chapter's passages, with their labels, voices and conditions.</summary>
/// <param name="scores">What the model heard.</param>
/// <param name="articles">The text.</param>
/// <param name="voices">The chapter's voices.</param>
/// <param name="sounds">Its conditions.</param>
/// <param name="origin">Its first sample in the recording.</param>
internal sealed class SegmentWriter(Matrix scores, Articles articles, Voices? voices, Soundscape? sounds, long origin)
{
    // Most pieces are the same at several strictnesses.
    private readonly Dictionary<(Range Frames, int Start, int End, int Token, string Reason, double Confidence), Segment> known =
        [];

    public List<Segment> Of(Passages passages)
    {
        var labels = new Labels(scores, articles.Tokens, passages.Words, passages.Gaps, origin);
        return [.. passages.Cut(voices).Select(piece =>
        {
            var ((verdict, reason), confidence) = (passages.Verdicts.Of(piece), passages.Verdicts.Confidence(piece));
            var key = (piece.Frames, piece.StartHop, piece.EndHop, piece.Steps[0].Token, reason, confidence);
            return known.TryGetValue(key, out var segment) ? segment : known[key] = Write(piece, verdict, reason, confidence);
        })];

        Segment Write(Piece piece, Verdict verdict, string reason, double confidence)
        {
            var written = piece.Steps.Where(step => step.Edit != Edit.Insertion).ToList();
            var heard = piece.Steps.Where(step => step.Edit != Edit.Deletion).Select(step => passages.Words[step.Word]);
            var (article, original) = articles.Original(written[0].Token, written[^1].Token);
            var (words, doubts) = labels.Of(piece);
            return new Segment(Sample(piece.StartHop), Sample(piece.EndHop), words, original, verdict, reason, confidence)
            {
                Doubts = doubts,
                Article = article,
                SpeakerMark = articles.Tokens[written[0].Token].Speaker,
                Voice = voices?.Of(piece.Frames) ?? [],
                Conditions = sounds?.Of(piece.Frames, [.. heard.Select(word => word.Start..word.End)]),
            };
        }
    }

    private long Sample(int hop) => origin + ((long)hop * Filterbank.Hop);
}
