using Mining.Speech.Audio;
using Mining.Speech.Calibrating;
using Mining.Speech.Conditions;
using Mining.Speech.Cutting;
using Mining.Speech.Matching;
using Mining.Speech.Speakers;

namespace Mining.Speech;

/// <summary>A recording that has been decoded against its articles and checked. It can be cut at any strictness.</summary>
public sealed class Reading
{
    private readonly Reader reader;
    private readonly Articles articles;
    private readonly Voices? voices;
    private readonly Soundscape? sounds;
    private readonly Func<int, Passages> passages;
    private readonly Dictionary<Range, (float[] Voice, SegmentConditions? Conditions)> known = [];

    internal Reading(Reader reader, Articles articles, Voices? voices, Soundscape? sounds)
    {
        (this.reader, this.articles, this.voices, this.sounds) = (reader, articles, voices, sounds);
        passages = reader.Passages;
    }

    /// <summary>The segments of every verdict. They are in order and never overlap.</summary>
    public IReadOnlyList<Segment> Segments(int strictness)
    {
        var found = passages(strictness);
        var labels = new Labels(reader.Scores, articles.Tokens, found.Words, found.Gaps);
        return [.. found.Cut(voices).Select(piece =>
        {
            var written = piece.Steps.Where(step => step.Edit != Edit.Insertion).ToList();
            var (article, original) = articles.Original(written[0].Token, written[^1].Token);
            var (verdict, reason) = found.Verdicts.Of(piece);
            var (words, doubts) = labels.Of(piece);
            var (voice, conditions) = SoundOf(piece, found.Words);
            var (start, end) = ((long)piece.StartHop * Filterbank.Hop, (long)piece.EndHop * Filterbank.Hop);
            return new Segment(start, end, words, original, verdict, reason, found.Verdicts.Confidence(piece))
            {
                Doubts = doubts,
                Article = article,
                SpeakerMark = articles.Tokens[written[0].Token].Speaker,
                Voice = voice,
                Conditions = conditions,
            };
        })];
    }

    public Findings Findings(int strictness) =>
        Speech.Findings.Of(reader.Scores, passages(Strictness.Plain), passages(strictness));

    /// <summary>Reads the recording again with errors planted in its articles, and counts what gets through.</summary>
    public Trial Try()
    {
        var page = new SpoiledPage(
            articles.Tokens, passages(Strictness.Plain).Matches, reader.Planting, new Random(articles.Tokens.Count));
        return PageTrial.Of(passages, page, reader.Read(page.Tokens));
    }

    /// <summary>Most pieces are the same at several strictnesses, and a user's model of voices may be slow.</summary>
    private (float[], SegmentConditions?) SoundOf(Piece piece, IReadOnlyList<Decoding.HeardWord> words) =>
        known.TryGetValue(piece.Frames, out var sound)
            ? sound
            : known[piece.Frames] = (voices?.Of(piece.Frames) ?? [], sounds?.Of(piece.Frames, [.. piece.Steps
                .Where(step => step.Edit != Edit.Deletion).Select(step => words[step.Word].Start..words[step.Word].End)]));
}
