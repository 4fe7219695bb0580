using System.Runtime.InteropServices;
using Mining.Speech.Alignment;
using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.Segmentation;
using Mining.Speech.Speakers;
using Mining.Speech.Verification;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Adaptation;

/// <summary>
/// Unsupervised speaker adaptation from the words of a first pass. The phrases are split into folds, and each fold's transform is
/// fitted on the others, so that no word raises its own score.
/// </summary>
internal sealed class SpeakerAdaptation
{
    private const int Folds = 3;
    private const int LeastPhraseFrames = 60;
    private const int MostPhraseFrames = 400;

    private const int LeastFrames = 600;

    // A speaker with less matched speech than this shares the correction of the whole chunk.
    private const int LeastOwnFrames = 1200;

    // More adds nothing to so few weights.
    private const int MostFrames = 6000;

    private readonly List<Phrase> phrases = [];

    private SpeakerAdaptation(AlignedHypothesis first, int frames, SpeakerEmbeddings? speakers)
    {
        var (words, gaps) = (first.Words, first.Gaps);
        var hits = first.Matches.SelectMany(match => match.Hits).Select(hit => hit.Word).ToHashSet();
        for (int start = 0, next = 1, from = 0; next <= words.Count; next++)
        {
            var length = words[next - 1].End - words[start].Start;
            if (next == words.Count || length >= (gaps[next].IsPause ? LeastPhraseFrames : MostPhraseFrames))
            {
                var to = next == words.Count ? frames : (words[next - 1].End + words[next].Start) / 2;
                phrases.Add(new Phrase(
                    from..to, words[start].Start..words[next - 1].End, phrases.Count % Folds,
                    [.. Enumerable.Range(start, next - start).Where(hits.Contains)
                        .Select(hit => (words[hit], hits.Contains(hit + 1) ? words[hit + 1].Start : words[hit].End))]));
                (start, from) = (next, to);
            }
        }

        if (speakers is not null)
        {
            var ids = new SpeakerClustering([]).Assign([[.. phrases.Select(phrase => new SpeakerSample(
                speakers.Of(phrase.Spoken), phrase.Spoken.GetOffsetAndLength(frames).Length * Features.FrameSeconds, null))]])[0];
            phrases = [.. phrases.Zip(ids, (phrase, speaker) => phrase with { Speaker = speaker })];
        }
    }

    /// <summary>The scores of both models after adaptation, or unchanged where too little speech matched its text.</summary>
    /// <param name="secondary">Gives the second model's scores, which are needed only in some ranges of frames.</param>
    public static FrameScores Adapt(
        Matrix primary, Func<IReadOnlyList<Range>, Matrix> secondary, Hypothesis hypothesis, Loudness loudness,
        SpeakerEmbeddings? speakers)
    {
        var (words, text) = (hypothesis.Words.Select(VerifiedWord.Unchallenged), hypothesis.Text);
        var first = new AlignedHypothesis(words, Strictness.Default, text.Articles.Tokens, text.Graph, loudness);
        var (adaptation, other) =
            BoundedParallel.Both(() => To(first, primary.Rows, speakers), () => secondary(hypothesis.NearWords(primary.Rows)));
        (primary, other) = adaptation is null
            ? (primary, other)
            : BoundedParallel.Both(() => adaptation.Of(primary), () => adaptation.Of(other));
        return new FrameScores(primary, other);
    }

    /// <summary>Null where the first pass matched too little to learn from.</summary>
    public static SpeakerAdaptation? To(AlignedHypothesis first, int frames, SpeakerEmbeddings? speakers) =>
        first.Matches.SelectMany(match => match.Hits)
            .Sum(hit => first.Words[hit.Word].End - first.Words[hit.Word].Start) >= LeastFrames
            ? new SpeakerAdaptation(first, frames, speakers)
            : null;

    public Matrix Of(Matrix scores)
    {
        var examples = phrases.ToDictionary(phrase => phrase, phrase => phrase.Examples(scores));
        var (inputs, posteriors) = (new TransformInputs(scores), new Matrix(scores.Rows, scores.Columns));
        var chosen = new List<(int Frame, int Label)>();
        var speakers = phrases.ToLookup(phrase => phrase.Speaker);
        var known = speakers.Where(own => FramesOf(own) >= LeastOwnFrames).Select(own => own.Key).ToHashSet();
        foreach (var group in phrases.GroupBy(
            phrase => (Speaker: known.Contains(phrase.Speaker) ? phrase.Speaker : (int?)null, phrase.Fold)))
        {
            var others = (group.Key.Speaker is { } speaker ? speakers[speaker] : phrases)
                .Where(phrase => phrase.Fold != group.Key.Fold);
            chosen.Clear();
            foreach (var phrase in others.TakeWhile(_ => chosen.Count < MostFrames))
            {
                chosen.AddRange(examples[phrase]);
            }

            var transform =
                SpeakerTransform.Fit(inputs, CollectionsMarshal.AsSpan(chosen)[..Math.Min(chosen.Count, MostFrames)]);
            foreach (var (start, length) in group.Select(phrase => phrase.Frames.GetOffsetAndLength(scores.Rows)))
            {
                for (var frame = start; frame < start + length; frame++)
                {
                    transform.Apply(frame, posteriors[frame]);
                }
            }
        }

        return new LabelPrior([posteriors]).Scores(posteriors);
    }

    private static int FramesOf(IEnumerable<Phrase> phrases) =>
        phrases.Sum(phrase => phrase.Hits.Sum(hit => hit.Until - hit.Word.Start));

    /// <summary>Its frames tile the recording. Each of its hits comes with the frame up to which nothing else was said.</summary>
    private sealed record Phrase(Range Frames, Range Spoken, int Fold, List<(DecodedWord Word, int Until)> Hits, int Speaker = 0)
    {
        public List<(int Frame, int Label)> Examples(Matrix scores)
        {
            var examples = new List<(int Frame, int Label)>();
            foreach (var (word, until) in Hits)
            {
                var phones = PhoneAlignment.Of(scores, word);
                for (int frame = word.Start, at = 0; frame < until; frame++)
                {
                    at += at < phones.Length && frame == phones[at].End ? 1 : 0;
                    examples.Add((frame, at < phones.Length && frame >= phones[at].Start ? word.Labels[at] : PhoneSet.Blank));
                }
            }

            return examples;
        }
    }
}
