using Mining.Speech.Audio;
using Mining.Speech.Conditions;
using Mining.Speech.LanguageId;
using Mining.Speech.Models;
using Mining.Speech.Speakers;
using Mining.Text.Pronunciation;

namespace Mining.Speech.FrontEnd;

/// <summary>
/// All that is computed from a chunk's audio with no text. It has no language filter unless an identifier is set.
/// </summary>
internal sealed record ChunkAcoustics(ChunkScores Scores, Loudness Loudness, SpeakerEmbeddings Speakers,
    ChunkConditions Conditions, LanguageFilter? LanguageFilter);

/// <summary>
/// Runs every network over a chunk: VAD and conditions, acoustic posteriors, speaker embeddings and language ID. Safe to share
/// between threads.
/// </summary>
internal sealed class AcousticFrontEnd(MinerModels models, Device device, LanguageSample languageSample) : IDisposable
{
    private readonly ModelEnsemble ensemble = new(models.Primary, models.Secondary, device, languageSample);
    private readonly SpeakerEmbeddingModel speakerModel = new(models.SpeakerModel, device);
    private readonly ConditionModel conditionModel = new(device);
    private readonly LanguageIdentifier? identifier = models.Identifier is { } file ? new(file, device) : null;

    public PhoneSet Phones => ensemble.Phones;

    public ChunkAcoustics Process(AudioChunk chunk, int firstFold, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        StageTimer.Start();
        var (energies, sounds) = Analyse(chunk, stop);
        var heard = new ChunkAcoustics(
            new ChunkScores(ensemble, chunk, energies, sounds.Speech, firstFold, stop),
            new Loudness(energies, VoiceActivityDetector.Decisions(sounds.Cues)),
            speakerModel.Embed(chunk.Blocks, energies),
            sounds,
            identifier?.GateFor(languageSample.Pronouncer.Language.Code, energies, chunk.Start));
        StageTimer.End("first acoustic model");
        return heard;
    }

    /// <summary>Only the first acoustic model's log posteriors, and its scores.</summary>
    public (Matrix Posteriors, Matrix Scores) Recognise(AudioChunk chunk, int firstFold, CancellationToken stop)
    {
        var (energies, sounds) = Analyse(chunk, stop);
        var scores = new ChunkScores(ensemble, chunk, energies, sounds.Speech, firstFold, stop);
        return (scores.Posteriors, scores.Primary);
    }

    public void Dispose()
    {
        ensemble.Dispose();
        speakerModel.Dispose();
        conditionModel.Dispose();
        identifier?.Dispose();
    }

    private (Matrix Energies, ChunkConditions Conditions) Analyse(AudioChunk chunk, CancellationToken stop)
    {
        var (energies, waveform) =
            BoundedParallel.Both(() => Filterbank.Of(chunk.Blocks), () => WaveformAnalysis.Of(chunk.Blocks));
        if (!ensemble.ReadsSamples && !speakerModel.ReadsSamples)
        {
            chunk.Release();
        }

        StageTimer.End("features");
        var conditions = conditionModel.Analyse(energies, waveform, stop);
        StageTimer.End("VAD and conditions");
        return (energies, conditions);
    }
}
