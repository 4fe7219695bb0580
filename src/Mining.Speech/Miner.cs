using Mining.Speech.Audio;
using Mining.Speech.Conditions;
using Mining.Speech.Cutting;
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
    public static MinerModels Of(ModelFile seed) => new([seed], [seed]);
}

/// <summary>Finds the segments of a recording that its articles have words for. Safe to share between threads.</summary>
public sealed class Miner : IDisposable
{
    private readonly Panel panel;
    private readonly VoiceModel voiceModel;
    private readonly ConditionModel conditionModel;
    private readonly Vocabulary vocabulary;

    /// <param name="models">What listens.</param>
    /// <param name="device">Where they run.</param>
    /// <param name="pronouncer">The language.</param>
    /// <param name="texts">All the language's text at hand. Its words are the rivals of each label's words.</param>
    public Miner(MinerModels models, Device device, Pronouncer pronouncer, IEnumerable<string> texts)
    {
        panel = new Panel(models.Judges, models.Seconds, device);
        voiceModel = new VoiceModel(models.Voices, device);
        conditionModel = new ConditionModel(device);
        vocabulary = new Vocabulary(pronouncer, panel.Phones, texts);
    }

    /// <summary>Hears a recording, decodes it against its articles, and checks each word.</summary>
    /// <param name="audio">The recording's file.</param>
    /// <param name="texts">The articles that may hold some of its words.</param>
    /// <param name="firstJudge">See <see cref="AcousticModel.JudgeOf"/>.</param>
    /// <param name="stop">Heeded while the audio is read, heard and searched.</param>
    public Reading Read(string audio, IReadOnlyList<string> texts, int firstJudge = 0, CancellationToken stop = default)
    {
        var articles = new Articles(texts, vocabulary.Language);
        var waveform = new Waveform();
        var energies = Filterbank.Of(waveform.Watch(AudioFile.Read(audio).TakeWhile(_ => !stop.IsCancellationRequested)));
        stop.ThrowIfCancellationRequested();
        var features = Features.Of(energies);
        var sounds = conditionModel.Listen(energies, waveform, stop);
        var hearing = panel.Hear([panel.Listen(features, sounds.Speech, firstJudge, stop)])[0];
        var voices = voiceModel.Listen(audio, energies);
        var reader = new Reader(hearing, new Loudness(energies), voices, articles.Tokens, vocabulary, stop);
        return new Reading(reader, articles, voices, sounds);
    }

    public void Dispose()
    {
        panel.Dispose();
        voiceModel.Dispose();
        conditionModel.Dispose();
    }
}
