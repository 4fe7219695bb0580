using System.Collections.Concurrent;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Speech.Audio;
using Mining.Text;

namespace Mining.Review.Sound;

/// <summary>The sound of any place. The recordings that were heard last stay decoded.</summary>
internal sealed class Clips(Catalogue catalogue, FileStore store) : IDisposable
{
    private const int MostKept = 6;
    private const int MostSeconds = 600;

    private readonly ConcurrentDictionary<string, DecodedRecording> recordings = new();
    private readonly List<DecodedRecording> kept = [];

    public byte[] WavOf(Place place)
    {
        var recording = catalogue.Recordings.Find(place.Recording)
            ?? throw new InputException($"The workspace has no recording {place.Recording}. Reload the page.");
        var end = Math.Min(place.End, recording.Samples);
        if (place.Start >= end || end - place.Start > MostSeconds * AudioFile.Rate)
        {
            throw new InputException($"A clip must lie in its recording, and last at most {MostSeconds} seconds.");
        }

        var decoded = recordings.GetOrAdd(recording.Hash, hash => new DecodedRecording(() => store.PathOf(hash)));
        using var wav = new MemoryStream();
        Wav.Write(wav, decoded.Read(place.Start, end));
        Keep(decoded)?.Dispose();
        return wav.ToArray();
    }

    public void Dispose()
    {
        foreach (var recording in recordings.Values)
        {
            recording.Dispose();
        }
    }

    /// <summary>Gives the recording that must make room, if one must.</summary>
    private DecodedRecording? Keep(DecodedRecording decoded)
    {
        lock (kept)
        {
            kept.Remove(decoded);
            kept.Insert(0, decoded);
            return kept.ElementAtOrDefault(MostKept) is { } oldest && kept.Remove(oldest) ? oldest : null;
        }
    }
}
