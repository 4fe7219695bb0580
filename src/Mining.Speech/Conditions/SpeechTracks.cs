using Mining.Speech.Audio;
using Mining.Speech.Models;
using Mining.Text;

namespace Mining.Speech.Conditions;

/// <summary>Chooses among the audio tracks of a file, by how much speech the VAD finds in each and by their tags.</summary>
public static class SpeechTracks
{
    // Twenty minutes of a track are listened to.
    private const int SampledChunks = 2;

    // Music and effects pass for speech now and then.
    private const int MostToLeast = 3;

    /// <summary>
    /// The tracks with speech, the likeliest first: by language, then with commentaries last, then the default one. Null stands
    /// for the only track of a file.
    /// </summary>
    public static IReadOnlyList<MediaTrack?> In(MediaFile file, string? language)
    {
        if (file.AudioTracks is not { Count: > 1 } tracks)
        {
            return [null];
        }

        using var model = new ConditionModel(Device.Cpu);
        var speech = tracks.ToDictionary(track => track, track => SpeechFrames(model, file, track));
        return
        [
            .. tracks.Where(track => MostToLeast * speech[track] >= speech.Values.Max())
                .OrderBy(track => LanguageTag.Fit(track.Language, language)).ThenBy(track => track.IsCommentary),
        ];
    }

    private static int SpeechFrames(ConditionModel model, MediaFile file, MediaTrack track)
    {
        try
        {
            return AudioChunk.In(AudioFile.Read(file.Path, track)).Take(SampledChunks).Sum(chunk =>
            {
                var conditions = model.Analyse(Filterbank.Of(chunk.Blocks), WaveformAnalysis.Of(chunk.Blocks));
                return VoiceActivityDetector.Decisions(conditions.Cues).Count(isSpeech => isSpeech);
            });
        }
        catch (InputException)
        {
            // Another track may be whole. If none is, reading the chosen one tells why.
            return 0;
        }
    }
}
