using System.Text;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Models;
using Mining.Pipeline.Train;
using Mining.Pipeline.Workspaces;
using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.FrontEnd;
using Mining.Text.Pronunciation;

namespace Mining.Pipeline.Mine;

/// <summary>
/// Lets the audio choose among a language's sources of pronunciations, such as a poor voice of espeak-ng and the letters. It
/// chooses once, before any training, since a trained model has learned one source's phones.
/// </summary>
internal sealed class PronunciationChoice(
    Catalogue catalogue, Settings settings, FileStore store, DecodedAudio decoded, IRunProgress progress,
    CancellationToken cancellation)
{
    private const int MostSearched = 1000;
    private const int MostSeconds = 1200;
    private const int SecondsOfEach = 200;
    private const int LeastSeconds = 120;

    // The default stays unless another source has this many more words accepted.
    private const double LeastGain = 1.08;
    private const int AmpleWords = 500;
    private const int FewestWords = 40;

    // Words that pass this were decoded well, and were not merely found.
    private const int Strict = Strictness.Default + 2;

    /// <summary>Where too little matches to tell, a later run tries again.</summary>
    public void MakeIfOpen()
    {
        var language = settings.OwnLanguage();
        var key = WorkspaceModels.PronunciationKey(language);
        if (language.PronunciationSources.Count < 2 || store.Contains(key)
            || catalogue.Rounds.All() is not [{ AcceptedSeconds: < TrainingSet.LeastSeconds } seed])
        {
            return;
        }

        var sample = Sample();
        var model = RoundModels.Open(store, seed.ModelKey);
        if (model.IsExternal || sample.Sum(each => each.Recording.Seconds) < LeastSeconds)
        {
            return;
        }

        var words = new List<int>();
        foreach (var source in language.PronunciationSources)
        {
            using var miner = new RecordingMiner(
                MinerModels.Of(model), settings.Device, new Pronouncer(language.WithPronunciation(source)),
                [.. sample.SelectMany(each => each.Articles, (_, article) => article.Text)]);
            var found = new List<int>();
            foreach (var pair in sample.Chunk(2).TakeWhile(_ => words.Count > 0 || found.Sum() < AmpleWords))
            {
                found.AddRange(pair.AsParallel().Select(each => AcceptedWords(miner, each.Recording, each.Articles)));
            }

            sample = sample[..found.Count];
            words.Add(found.Sum());
        }

        if (Best(words) is { } best)
        {
            store.Write(key, file => file.Write(Encoding.UTF8.GetBytes(language.PronunciationSources[best])));
            if (best > 0)
            {
                progress.Tell(
                    $"The audio chose the pronunciations '{language.PronunciationSources[best]}' over "
                    + $"'{language.Pronunciation}': {words[best]} words of a sample were accepted, against {words[0]}. "
                    + "A profile's 'pronunciation' overrides that.");
            }
        }
    }

    /// <summary>The index of the source to take, given each one's accepted words, or null where all have too few.</summary>
    internal static int? Best(List<int> words) =>
        words.Max() < FewestWords ? null : words.Max() >= LeastGain * words[0] ? words.IndexOf(words.Max()) : 0;

    /// <summary>The beginnings of some recordings that have texts.</summary>
    private List<(Recording Recording, IReadOnlyList<Article> Articles)> Sample()
    {
        var (recordings, room) = (catalogue.Recordings, (double)MostSeconds);
        var beginnings =
            from hash in recordings.HashesAfter("").Take(MostSearched).ToList()
            let articles = recordings.ArticlesOf(hash)
            where articles.Count > 0 && store.Contains(hash)
            let samples = Math.Min(recordings.Find(hash)!.Samples, SecondsOfEach * Recording.SampleRate)
            select (Recording: new Recording(hash, samples), articles);
        return [.. beginnings.TakeWhile(each => (room -= each.Recording.Seconds) >= 0)];
    }

    private int AcceptedWords(RecordingMiner miner, Recording recording, IReadOnlyList<Article> articles)
    {
        try
        {
            var samples = AudioFile.ReadSpans(decoded.PathOf(recording.Hash), [(0, recording.Samples)]);
            return miner.Mine(samples, articles, Strict, stop: cancellation).Segments(Strict)
                .Where(segment => segment.Verdict == Verdict.Accepted).Sum(segment => segment.Words.Count);
        }
        catch (Exception error) when (error is InputException or DamagedFileException)
        {
            // The round will list the recording as a failure.
            return 0;
        }
    }
}
