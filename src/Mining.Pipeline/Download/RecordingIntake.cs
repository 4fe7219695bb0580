using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Audio;

namespace Mining.Pipeline.Download;

/// <summary>
/// Decides what a downloaded file is: a new recording, a known one in the same or other bytes, or a forgotten one.
/// </summary>
internal sealed class RecordingIntake(Catalogue catalogue, FileStore store, DecodedAudio decoded)
{
    /// <summary>Two encodings that arrive together would otherwise each miss the other.</summary>
    private static readonly Lock Deciding = new();

    public void Keep(string address, PendingFile draft)
    {
        var hash = FileStore.KeyOfFile(draft.Path);
        var (forgetting, fingerprints) = (new Forgetting(catalogue), new Fingerprints(catalogue));
        var known = catalogue.Recordings.Find(hash);
        var sound = known is not null || forgetting.Covers(hash) ? null : FingerprintOf(address, hash, draft.Path);
        lock (Deciding)
        {
            var original = sound is null ? null : fingerprints.Candidates(sound.Keys)
                .Where(candidate => candidate.Hash != hash
                    && Fingerprint.FromBytes(candidate.Fingerprint)?.SoundsLike(sound) == true)
                .Select(candidate => candidate.Hash)
                .FirstOrDefault(candidate => forgetting.Covers(candidate) || store.Contains(candidate));
            if (forgetting.Covers(original ?? hash))
            {
                catalogue.Audio.Bar(address);
                decoded.Discard(hash);
            }
            else if (original is not null)
            {
                catalogue.Audio.Downloaded(address, catalogue.Recordings.Find(original)!, isRepeat: true);
                decoded.Discard(hash);
            }
            else
            {
                draft.Keep(hash);
                if (sound is not null)
                {
                    fingerprints.Save(hash, sound.ToBytes(), sound.Keys);
                }

                catalogue.Audio.Downloaded(address, known ?? new Recording(hash, sound!.Samples));
            }
        }
    }

    /// <summary>A signal may have ended ffmpeg, so a file is blamed only when it fails twice.</summary>
    private Fingerprint FingerprintOf(string address, string hash, string path, bool hasFailed = false)
    {
        try
        {
            return Fingerprint.Of(decoded.Read(hash, path));
        }
        catch (InputException error) when (!hasFailed && error.InnerException is not null)
        {
            return FingerprintOf(address, hash, path, hasFailed: true);
        }
        catch (InputException error)
        {
            throw new InputException(error.Message.Replace(path, address), error);
        }
    }
}
