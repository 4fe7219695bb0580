using Mining.Speech.Audio;
using Mining.Speech.Cutting;
using Mining.Speech.Decoding;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Agreeing;

/// <summary>
/// Two recognisers that label speech with no text, wherever they hear the same words. Safe to share between threads.
/// </summary>
public sealed class RecogniserPair : IDisposable
{
    // Held-out speech is heard with what stands around it, as the ends of a run are where labels go wrong.
    private const int ContextSamples = 2 * AudioFile.Rate;

    private readonly Lanes lanes = new();
    private readonly Listener listener;
    private readonly Lexicon lexicon;

    /// <param name="models">What listens: one judge, and one second.</param>
    /// <param name="device">Where they run.</param>
    /// <param name="pronouncer">The language.</param>
    /// <param name="words">What both know of words.</param>
    public RecogniserPair(MinerModels models, Device device, Pronouncer pronouncer, LanguageModel words)
    {
        listener = new Listener(models, device, new Wording(pronouncer, words.Words));
        lexicon = new Lexicon(words, pronouncer, listener.Phones);
    }

    /// <summary>A recording's agreed segments, in order, and the seconds of it that hold speech.</summary>
    public (IReadOnlyList<Segment> Segments, double SpeechSeconds) Label(
        IEnumerable<float[]> audio, int strictness, CancellationToken stop)
    {
        var chapters = lanes.Run(
            Chapter.In(audio.TakeWhile(_ => !stop.IsCancellationRequested)),
            chapter =>
            {
                var (agreement, (_, _, voices, sounds, gate)) = Listen(chapter, stop);
                return (
                    Segments: agreement.Segments(strictness, voices, sounds)
                        .Select(each => gate?.Pass(each) ?? each).Where(each => each.Verdict == Verdict.Accepted).ToList(),
                    Frames: sounds.Speech.Sum(range => range.End.Value - range.Start.Value));
            },
            stop);
        stop.ThrowIfCancellationRequested();
        return (
            [.. chapters.SelectMany(chapter => chapter.Segments)],
            chapters.Sum(chapter => chapter.Frames) * Features.FrameSeconds);
    }

    /// <summary>Labels speech whose labels are known, at every strictness, and counts the errors.</summary>
    public AgreementTrial Try(IReadOnlyList<(string Audio, IReadOnlyList<KnownLabel> Labels)> recordings, CancellationToken stop)
    {
        var (blocks, known, length) = (new List<float[]>(), new List<KnownLabel>(), 0L);
        foreach (var (audio, labels) in recordings)
        {
            var spans = labels.Select(
                label => (Start: Math.Max(0, label.Start - ContextSamples), End: label.End + ContextSamples)).ToList();
            foreach (var (label, span, samples) in labels.Zip(spans, AudioFile.ReadSpans(audio, spans)))
            {
                known.Add(label.Moved(length - span.Start));
                blocks.Add(samples);
                length += samples.Length;
            }
        }

        var chapters = lanes.Run(Chapter.In(blocks), chapter => Listen(chapter, stop).Agreement, stop);
        return AgreementTrial.Of(
            known, strictness => chapters.SelectMany(agreement => agreement.Segments(strictness, null, null)));
    }

    public void Dispose()
    {
        listener.Dispose();
        lanes.Dispose();
    }

    private (Agreement Agreement, HeardChapter Heard) Listen(Chapter chapter, CancellationToken stop)
    {
        var heard = listener.Listen(chapter, firstJudge: 0, stop);
        var shared = new SharedWords(heard.Hearing, lexicon, listener.Phones).In(heard.Sounds.Speech, stop);
        return (new Agreement(shared, heard.Hearing, lexicon, heard.Loudness, chapter.Start), heard);
    }
}
