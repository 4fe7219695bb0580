using Mining.Speech.Alignment;
using Mining.Speech.Audio;
using Mining.Speech.Conditions;
using Mining.Speech.Decoding;
using Mining.Speech.Speakers;

namespace Mining.Speech.Segmentation;

/// <summary>Makes the segments of an aligned chunk, with their labels, speaker embeddings and conditions.</summary>
/// <param name="origin">Its first sample in the recording.</param>
internal sealed class SegmentBuilder(
    Matrix scores, ArticleTokens articles, SpeakerEmbeddings? speakers, ChunkConditions? sounds, long origin,
    WordSpool? spool = null)
{
    // Most pieces are the same at several strictnesses.
    private readonly Dictionary<(Range Frames, int Start, int End, int Token, string Reason, double Confidence), Segment> known =
        [];

    public List<Segment> Of(AlignedHypothesis aligned)
    {
        var labels = new LabelBuilder(scores, articles.Tokens, aligned.Words, aligned.Gaps, origin);
        return [.. aligned.Cut(speakers).Select(candidate =>
        {
            var ((verdict, reason), confidence) = (aligned.Verdicts.Of(candidate), aligned.Verdicts.Confidence(candidate));
            var key = (candidate.Frames, candidate.StartHop, candidate.EndHop, candidate.Steps[0].Token, reason, confidence);
            return known.TryGetValue(key, out var segment) ? segment : known[key] = Write(candidate, verdict, reason, confidence);
        })];

        Segment Write(CandidateSegment candidate, Verdict verdict, string reason, double confidence)
        {
            var written = candidate.Steps.Where(step => step.Edit != Edit.Insertion).ToList();
            var heard = candidate.Steps.Where(step => step.Edit != Edit.Deletion).Select(step => aligned.Words[step.Word]);
            var (page, original) = articles.Original(written[0].Token, written[^1].Token);
            var (words, doubts) = labels.Of(candidate);
            return Of(candidate, words, heard, speakers, sounds, origin) with
            {
                Words = spool?.Add(words) ?? words,
                Page = page,
                OriginalText = original,
                Verdict = verdict,
                Reason = reason,
                Confidence = confidence,
                Doubts = doubts,
                SpeakerMark = articles.Tokens[written[0].Token].Speaker,
            };
        }
    }

    /// <summary>An accepted segment with its label, speaker embedding and conditions, and nothing of a page.</summary>
    public static Segment Of(
        CandidateSegment candidate, List<LabelWord> label, IEnumerable<DecodedWord> decoded, SpeakerEmbeddings? speakers,
        ChunkConditions? sounds, long origin)
    {
        var found = sounds?.Of(candidate.Frames, [.. decoded.Select(word => word.Start..word.End)]);
        return new Segment
        {
            StartSample = origin + ((long)candidate.StartHop * Filterbank.Hop),
            EndSample = origin + ((long)candidate.EndHop * Filterbank.Hop),
            Text = string.Join(' ', label.Select(word => word.Text)),
            OriginalText = "",
            Words = label,
            Voice = speakers?.Of(candidate.Frames) ?? [],
            Tags = found?.TagNames ?? [],
            Snr = found?.Snr,
        };
    }
}
