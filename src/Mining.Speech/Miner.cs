using Mining.Speech.Audio;
using Mining.Speech.Calibrating;
using Mining.Speech.Conditions;
using Mining.Speech.Cutting;
using Mining.Speech.Identifying;
using Mining.Speech.Matching;
using Mining.Speech.Models;
using Mining.Speech.Speakers;
using Mining.Text.Pronunciation;

namespace Mining.Speech;

/// <summary>The models that mine.</summary>
/// <param name="Judges">One acoustic model, or two that take turns.</param>
/// <param name="Seconds">Those that give a second opinion, in the same turns.</param>
/// <param name="Voices">The path of a user's speaker embedding, or null for the built-in one.</param>
public sealed record MinerModels(IReadOnlyList<ModelFile> Judges, IReadOnlyList<ModelFile> Seconds, string? Voices = null)
{
    /// <summary>A spoken-language identifier. One that has not learned the language to mine is not used.</summary>
    public ModelFile? Identifier { get; init; }

    public static MinerModels Of(ModelFile seed) => new([seed], [seed]);
}

/// <summary>Finds the segments of a recording that its articles have words for. Safe to share between threads.</summary>
public sealed class Miner : IDisposable
{
    // The trials of a long recording's first hour, and of some later chapters, tell all that more would.
    private const int FirstTried = 6;
    private const int TriedEvery = 6;

    private readonly Lanes lanes = new();
    private readonly Panel panel;
    private readonly VoiceModel voiceModel;
    private readonly ConditionModel conditionModel;
    private readonly LanguageIdentifier? identifier;
    private readonly Lazy<Vocabulary> vocabulary;

    /// <param name="models">What listens.</param>
    /// <param name="device">Where they run.</param>
    /// <param name="pronouncer">The language.</param>
    /// <param name="texts">All the language's text at hand. Its words are the rivals of each label's words.</param>
    public Miner(MinerModels models, Device device, Pronouncer pronouncer, IEnumerable<string> texts)
    {
        panel = new Panel(models.Judges, models.Seconds, device, Wording.OfTexts(pronouncer, texts));
        voiceModel = new VoiceModel(models.Voices, device);
        conditionModel = new ConditionModel(device);
        identifier = models.Identifier is { } file ? new LanguageIdentifier(file, device) : null;
        vocabulary = Meanwhile.Make(() => new Vocabulary(pronouncer, panel.Phones, texts));
    }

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
        panel.Dispose();
        voiceModel.Dispose();
        conditionModel.Dispose();
        identifier?.Dispose();
        lanes.Dispose();
    }

    private ChapterReading Read(
        Chapter chapter, Lazy<Page> page, int? strictness, bool isTried, int firstJudge, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        Laps.Start();
        var waveform = new Waveform();
        var energies = Filterbank.Of(waveform.Watch(chapter.Blocks));
        Laps.End("features");
        var sounds = conditionModel.Listen(energies, waveform, stop);
        Laps.End("model of conditions");
        var hearing = panel.Hear([panel.Listen(chapter, Features.Of(energies), sounds.Speech, firstJudge, stop)])[0];
        var (voices, loudness) = (voiceModel.Listen(chapter.Blocks, energies), new Loudness(energies));
        Laps.End("acoustic models");
        var text = page.Value;
        Laps.End("waiting for pronunciations");
        var reader = new Reader(hearing, loudness, voices, text, vocabulary.Value, stop);
        var writer = new SegmentWriter(reader.Scores, reader.Articles, voices, sounds, chapter.Start);
        var gate = identifier?.GateFor(vocabulary.Value.Language.Code, energies, chapter.Start);
        var levels = strictness is { } chosen ? [chosen] : Strictness.Levels;
        var reading = new ChapterReading(
            levels.ToDictionary(
                level => level, level => writer.Of(reader.Passages(level)).ConvertAll(each => gate?.Pass(each) ?? each)),
            levels.ToDictionary(level => level, reader.Findings),
            null);
        Laps.End("matching and cutting");
        var trial = strictness is null && isTried ? reader.Try() : null;
        Laps.End("trial with planted errors");
        return reading with { Trial = trial };
    }
}
