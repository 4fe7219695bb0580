using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.FrontEnd;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Speech.PseudoLabelling;

/// <summary>
/// Two recognisers that pseudo-label speech with no text, wherever their hypotheses agree. Safe to share between threads.
/// </summary>
public sealed class RecogniserPair : IDisposable
{
    // Held-out speech is decoded with what stands around it, as the ends of a run are where labels go wrong.
    private const int ContextSamples = 2 * AudioFile.Rate;

    private readonly BoundedParallel parallel = new();
    private readonly AcousticFrontEnd frontEnd;
    private readonly Lexicon lexicon;

    /// <param name="models">The models: one fold model, and one second.</param>
    /// <param name="words">What both know of words.</param>
    public RecogniserPair(MinerModels models, Device device, Pronouncer pronouncer, LanguageModel words)
    {
        frontEnd = new AcousticFrontEnd(models, device, new LanguageSample(pronouncer, words.Words));
        lexicon = new Lexicon(words, pronouncer, frontEnd.Phones);
    }

    /// <summary>A recording's agreed segments, in order, and the seconds of it that hold speech.</summary>
    public (IReadOnlyList<Segment> Segments, double SpeechSeconds) Label(
        IEnumerable<float[]> audio, int strictness, CancellationToken stop)
    {
        var chunks = parallel.Run(
            AudioChunk.In(audio.TakeWhile(_ => !stop.IsCancellationRequested)),
            chunk =>
            {
                var (agreement, (_, _, speakers, sounds, gate)) = Decode(chunk, stop);
                return (
                    Segments: agreement.Segments(strictness, speakers, sounds)
                        .Select(each => gate?.Apply(each) ?? each).Where(each => each.Verdict == Verdict.Accepted).ToList(),
                    Frames: sounds.Speech.Sum(range => range.End.Value - range.Start.Value));
            },
            stop);
        stop.ThrowIfCancellationRequested();
        return (
            [.. chunks.SelectMany(chunk => chunk.Segments)],
            chunks.Sum(chunk => chunk.Frames) * Features.FrameSeconds);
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

        var chunks = parallel.Run(AudioChunk.In(blocks), chunk => Decode(chunk, stop).Agreement, stop);
        return AgreementTrial.Of(
            known, strictness => chunks.SelectMany(agreement => agreement.Segments(strictness, null, null)));
    }

    public void Dispose()
    {
        frontEnd.Dispose();
        parallel.Dispose();
    }

    private (AgreedWords Agreement, ChunkAcoustics Heard) Decode(AudioChunk chunk, CancellationToken stop)
    {
        var heard = frontEnd.Process(chunk, firstFold: 0, stop);
        var scores = new FrameScores(heard.Scores.Primary, heard.Scores.SecondaryIn([0..heard.Scores.Primary.Rows]));
        var shared = new HypothesisIntersection(scores, lexicon, frontEnd.Phones).In(heard.Conditions.Speech, stop);
        return (new AgreedWords(shared, scores, lexicon, heard.Loudness, chunk.Start), heard);
    }
}
