using Mining.Speech.Audio;
using Mining.Speech.Conditions;
using Mining.Speech.Cutting;
using Mining.Speech.Identifying;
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

/// <summary>All that a chapter's sound tells with no text. It has no gate where no identifier listens.</summary>
internal sealed record HeardChapter(Hearing Hearing, Loudness Loudness, Voices Voices, Soundscape Sounds, LanguageGate? Gate);

/// <summary>Runs every model over a chapter. Safe to share between threads.</summary>
internal sealed class Listener(MinerModels models, Device device, Wording wording) : IDisposable
{
    private readonly Panel panel = new(models.Judges, models.Seconds, device, wording);
    private readonly VoiceModel voiceModel = new(models.Voices, device);
    private readonly ConditionModel conditionModel = new(device);
    private readonly LanguageIdentifier? identifier = models.Identifier is { } file ? new(file, device) : null;

    public PhoneSet Phones => panel.Phones;

    public HeardChapter Listen(Chapter chapter, int firstJudge, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        Laps.Start();
        var waveform = new Waveform();
        var energies = Filterbank.Of(waveform.Watch(chapter.Blocks));
        Laps.End("features");
        var sounds = conditionModel.Listen(energies, waveform, stop);
        Laps.End("model of conditions");
        var heard = new HeardChapter(
            panel.Hear([panel.Listen(chapter, Features.Of(energies), sounds.Speech, firstJudge, stop)])[0],
            new Loudness(energies),
            voiceModel.Listen(chapter.Blocks, energies),
            sounds,
            identifier?.GateFor(wording.Pronouncer.Language.Code, energies, chapter.Start));
        Laps.End("acoustic models");
        return heard;
    }

    public void Dispose()
    {
        panel.Dispose();
        voiceModel.Dispose();
        conditionModel.Dispose();
        identifier?.Dispose();
    }
}
