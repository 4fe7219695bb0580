using Mining.Speech.Audio;
using Mining.Speech.Calibrating;
using Mining.Speech.Cutting;
using Mining.Speech.Matching;
using Mining.Speech.Models;
using Mining.Text.Pronunciation;

namespace Mining.Speech;

/// <summary>Finds the segments of a recording that its articles have words for. Safe to share between threads.</summary>
public sealed class Miner : IDisposable
{
    // The trials of a long recording's first hour, and of some later chapters, tell all that more would.
    private const int FirstTried = 6;
    private const int TriedEvery = 6;

    private readonly Lanes lanes = new();
    private readonly Listener listener;
    private readonly Lazy<Vocabulary> vocabulary;

    /// <param name="models">What listens.</param>
    /// <param name="device">Where they run.</param>
    /// <param name="pronouncer">The language.</param>
    /// <param name="texts">All the language's text at hand. Its words are the rivals of each label's words.</param>
    public Miner(MinerModels models, Device device, Pronouncer pronouncer, IEnumerable<string> texts)
    {
        listener = new Listener(models, device, Wording.OfTexts(pronouncer, texts));
        vocabulary = Meanwhile.Make(() => new Vocabulary(pronouncer, listener.Phones, texts));
    }

    /// <summary>How often a chapter's page is spoiled. More narrows the estimate of a small corpus.</summary>
    public int TrialRepeats { get; init; } = 1;

    /// <summary>Hears a recording, decodes it against its articles, checks each word and cuts segments.</summary>
    /// <param name="audio">The recording's file.</param>
    /// <param name="texts">The articles that may hold some of its words.</param>
    /// <param name="strictness">Null asks for a trial, and for the segments of every strictness that it may lead to.</param>
    /// <param name="firstJudge">See <see cref="AcousticModel.JudgeOf"/>.</param>
    /// <param name="stop">Heeded while the audio is read, heard and searched.</param>
    public Reading Read(
        string audio, IReadOnlyList<string> texts, int? strictness = null, int firstJudge = 0,
        CancellationToken stop = default) =>
        Read(AudioFile.Read(audio), texts, strictness, firstJudge, stop);

    /// <summary>The same for a recording's samples, which are read once.</summary>
    public Reading Read(
        IEnumerable<float[]> samples, IReadOnlyList<string> texts, int? strictness = null, int firstJudge = 0,
        CancellationToken stop = default)
    {
        var page = new Lazy<Page>(() => Page.Of(texts, vocabulary.Value));
        return new Reading(lanes.Run(
            Chapter.In(samples.TakeWhile(_ => !stop.IsCancellationRequested)).Index(),
            each => Read(each.Item, page, strictness, each.Index < FirstTried || each.Index % TriedEvery == 0, firstJudge, stop),
            stop));
    }

    public void Dispose()
    {
        listener.Dispose();
        lanes.Dispose();
    }

    private ChapterReading Read(
        Chapter chapter, Lazy<Page> page, int? strictness, bool isTried, int firstJudge, CancellationToken stop)
    {
        var (hearing, loudness, voices, sounds, gate) = listener.Listen(chapter, firstJudge, stop);
        var text = page.Value;
        Laps.End("waiting for pronunciations");
        var reader = new Reader(hearing, loudness, voices, text, vocabulary.Value, stop);
        var writer = new SegmentWriter(reader.Scores, reader.Articles, voices, sounds, chapter.Start);
        var levels = strictness is { } chosen ? [chosen] : Strictness.Levels;
        var reading = new ChapterReading(
            levels.ToDictionary(
                level => level, level => writer.Of(reader.Passages(level)).ConvertAll(each => gate?.Pass(each) ?? each)),
            levels.ToDictionary(level => level, reader.Findings),
            [.. reader.TrainingSpans(chapter.Start).Where(span => gate?.RulesOut(span.Start, span.End) != true)],
            null);
        Laps.End("matching and cutting");
        var trial = strictness is null && isTried ? reader.Try(TrialRepeats) : null;
        Laps.End("trial with planted errors");
        return reading with { Trial = trial };
    }
}
