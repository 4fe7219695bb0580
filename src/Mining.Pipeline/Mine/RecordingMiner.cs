using Mining.Speech;
using Mining.Speech.Adaptation;
using Mining.Speech.Alignment;
using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.ErrorEstimation;
using Mining.Speech.FrontEnd;
using Mining.Speech.Models;
using Mining.Speech.Segmentation;
using Mining.Speech.Verification;
using Mining.Text.Pronunciation;

namespace Mining.Pipeline.Mine;

/// <summary>Finds the segments of a recording that its articles have words for. Safe to share between threads.</summary>
internal sealed class RecordingMiner : IDisposable
{
    // The error-injection trials of a long recording's first hour, and of some later chunks, tell all that more would.
    private const int FirstTried = 6;
    private const int TriedEvery = 6;

    private readonly BoundedParallel parallel = new();
    private readonly AcousticFrontEnd frontEnd;
    private readonly Lazy<Vocabulary> vocabulary;

    /// <param name="texts">All the language's text at hand. Its words are the competitors of each label's words.</param>
    public RecordingMiner(MinerModels models, Device device, Pronouncer pronouncer, IEnumerable<string> texts)
    {
        frontEnd = new AcousticFrontEnd(models, device, LanguageSample.OfTexts(pronouncer, texts));
        vocabulary = BackgroundLazy.Start(() => new Vocabulary(Lexicon.Of(texts, pronouncer, frontEnd.Phones)));
    }

    /// <summary>How often errors are injected into a chunk's text. More narrows the estimate of a small corpus.</summary>
    public int TrialRepeats { get; init; } = 1;

    /// <summary>Whether the tokens outside the segments are timed too.</summary>
    public bool TimesAllTokens { get; init; }

    /// <summary>An index of texts that name no audio. It is built when it is first searched.</summary>
    public PassageSearch IndexOf(IReadOnlyList<Article> texts) => new(texts, vocabulary.Value.Lexicon, frontEnd.Phones);

    /// <summary>The passages of the indexed texts that a recording says, as one article for each text.</summary>
    public List<Article> Pair(
        IEnumerable<float[]> samples, PassageSearch search, int firstFold = 0, CancellationToken stop = default)
    {
        var anchors = parallel.Run(
            AudioChunk.In(samples.TakeWhile(_ => !stop.IsCancellationRequested)),
            chunk =>
            {
                var (posteriors, scores) = frontEnd.Recognise(chunk, firstFold, stop);
                return search.Anchors(posteriors, scores, stop);
            },
            stop);
        return search.Passages(anchors.SelectMany(found => found));
    }

    /// <summary>All that happens to one recording. Its chunks of about ten minutes are mined in parallel.</summary>
    /// <param name="samples">The recording, which is read once.</param>
    /// <param name="articles">The texts that may hold some of its words.</param>
    /// <param name="strictness">Null asks for a trial, and for the segments of every strictness that it may lead to.</param>
    /// <param name="firstFold">See <see cref="AcousticModel.FoldOf"/>.</param>
    /// <param name="spool">Takes the segments' words out of memory.</param>
    public MinedRecording Mine(
        IEnumerable<float[]> samples, IReadOnlyList<Article> articles, int? strictness = null, int firstFold = 0,
        WordSpool? spool = null, CancellationToken stop = default)
    {
        var reference = new Lazy<ReferenceText>(() => ReferenceText.Of(articles, vocabulary.Value.Lexicon));
        var levels = strictness is { } chosen ? [chosen] : Strictness.Levels;
        var chunks = AudioChunk.In(samples.TakeWhile(_ => !stop.IsCancellationRequested)).Index();
        var garbageCosts = new SharedGarbageCosts();
        return new MinedRecording(parallel.Run(
            chunks,
            each =>
            {
                try
                {
                    return MineChunk(each.Item, each.Index);
                }
                finally
                {
                    garbageCosts.End(each.Index);
                }
            },
            stop));

        MinedChunk MineChunk(AudioChunk chunk, int index)
        {
            // 1. Features, VAD, and the first acoustic model's posteriors.
            var heard = frontEnd.Process(chunk, firstFold, stop);
            var scores = heard.Scores;
            var lexicon = vocabulary.Value.Lexicon;
            var wholeText = reference.Value;
            StageTimer.End("waiting for pronunciations");

            // 2. Decode on the unadapted scores: the adapted ones insert words in non-speech and move boundaries.
            var garbageCost = garbageCosts.For(index, scores.Primary, wholeText.Decoy);
            StageTimer.End("garbage cost");
            var hypothesis = wholeText.Decode(scores.Primary, garbageCost, stop);
            var text = hypothesis.Text;

            // 3. Run the second model near the decoded words, adapt to each speaker, and verify each word against competitors.
            var adapted = SpeakerAdaptation.Adapt(scores.Primary, scores.SecondaryIn, hypothesis, heard.Loudness, heard.Speakers);
            StageTimer.End("second acoustic model, speaker embeddings and adaptation");
            var verifier = WordVerifier.For(hypothesis, adapted, heard.Loudness, lexicon);
            var words = verifier.Verify(hypothesis.Words, stop);
            StageTimer.End("word verification");

            // 4. Align the verified words locally to the text. Cut the matches, and beside that estimate the label errors.
            var aligned = new AlignmentsByStrictness(words, text.Articles.Tokens, text.Graph, heard.Loudness);
            var (mined, trial) = BoundedParallel.Both(
                () => Cut(heard, aligned, text, chunk.Start, levels, spool),
                () => strictness is null && (index < FirstTried || index % TriedEvery == 0)
                    ? new InjectionTrialRunner(hypothesis, scores.Primary, heard.Loudness, verifier, vocabulary.Value, stop)
                        .Run(aligned, TrialRepeats)
                    : null);
            StageTimer.End("error injection");
            return mined with { Trial = trial };
        }
    }

    public void Dispose()
    {
        frontEnd.Dispose();
        parallel.Dispose();
    }

    /// <summary>
    /// Cuts the matches at silences and speaker changes, and selects, less strictly, what the next round trains on.
    /// </summary>
    private MinedChunk Cut(
        ChunkAcoustics heard, AlignmentsByStrictness aligned, ReferenceText text, long origin, IReadOnlyList<int> levels,
        WordSpool? spool)
    {
        var (scores, (_, loudness, speakers, conditions, languageFilter)) = (heard.Scores.Primary, heard);
        var builder = new SegmentBuilder(scores, text.Articles, speakers, conditions, origin, spool);
        var segments = levels.ToDictionary(
            level => level, level => builder.Of(aligned[level]).ConvertAll(each => languageFilter?.Apply(each) ?? each));
        var diagnostics = levels.ToDictionary(level => level, level => RecordingDiagnostics.Of(
            scores, aligned[Strictness.Lenient], aligned[level], UnmatchedSpeech.Of(conditions, segments[level], origin)));
        var spans = new TrainingSpanSelector(aligned[Strictness.Lenient], text.Graph, loudness).From(origin)
            .FindAll(span => languageFilter?.RulesOut(span.Start, span.End) != true);
        var tokens = TimesAllTokens ? new TokenTimer(scores, text, loudness, origin).Of(aligned[Strictness.Lenient]) : [];
        StageTimer.End("alignment and segmentation");
        return new MinedChunk(segments, diagnostics, spans, Trial: null, tokens);
    }
}
