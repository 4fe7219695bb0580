using System.Text;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.Calibrating;
using Mining.Text;
using Mining.Text.Pronunciation;
using Mining.Workflows.Retraining;
using Mining.Workflows.Running;

namespace Mining.Workflows.Rounds;

/// <summary>
/// Lets the audio choose among a language's sources of pronunciations, such as a poor voice of espeak-ng and the letters. It
/// chooses once, before any training, since a trained model has learned one source's phones.
/// </summary>
public static class PronunciationChoice
{
    private const int MostSearched = 1000;
    private const int MostSeconds = 1200;
    private const int SecondsOfEach = 200;
    private const int LeastSeconds = 120;

    // The default stays unless another source has this many more words accepted.
    private const double LeastGain = 1.08;
    private const int AmpleWords = 500;
    private const int FewestWords = 40;

    // Words that pass this were heard well, and were not merely found.
    private const int Strict = Strictness.Shipped + 2;

    /// <summary>The workspace's language, with the pronunciations that its audio chose.</summary>
    public static Language SpokenLanguage(this Workspace workspace)
    {
        var language = workspace.Settings.OwnLanguage();
        return workspace.Store.Contains(KeyOf(language))
            && File.ReadAllText(workspace.Store.PathOf(KeyOf(language))) is var source
            && language.PronunciationSources.Contains(source)
                ? language.WithPronunciation(source)
                : language;
    }

    /// <summary>Where too little matches to tell, a later run tries again.</summary>
    internal static void MakeIfOpen(StepContext context)
    {
        var language = context.Settings.OwnLanguage();
        if (language.PronunciationSources.Count < 2 || context.Store.Contains(KeyOf(language))
            || context.Catalogue.Rounds.All() is not [{ AcceptedSeconds: < TrainingSet.LeastSeconds } seed])
        {
            return;
        }

        var sample = Sample(context);
        var model = RoundModels.Open(context.Store, seed.ModelKey);
        if (model.IsOutside || sample.Sum(each => each.Recording.Seconds) < LeastSeconds)
        {
            return;
        }

        var words = new List<int>();
        foreach (var source in language.PronunciationSources)
        {
            using var miner = new Miner(
                MinerModels.Of(model), context.Miners.Device, new Pronouncer(language.WithPronunciation(source)),
                [.. sample.SelectMany(each => each.Texts)]);
            var found = new List<int>();
            foreach (var pair in sample.Chunk(2).TakeWhile(_ => words.Count > 0 || found.Sum() < AmpleWords))
            {
                found.AddRange(pair.AsParallel().Select(each => AcceptedWords(context, miner, each.Recording, each.Texts)));
            }

            sample = sample[..found.Count];
            words.Add(found.Sum());
        }

        if (Best(words) is { } best)
        {
            context.Store.Write(KeyOf(language), file => file.Write(Encoding.UTF8.GetBytes(language.PronunciationSources[best])));
            if (best > 0)
            {
                context.Progress.Tell(
                    $"The audio chose the pronunciations '{language.PronunciationSources[best]}' over "
                    + $"'{language.Pronunciation}': {words[best]} words of a sample were heard well, against {words[0]}. "
                    + "A profile's 'pronunciation' overrides that.");
            }
        }
    }

    /// <summary>The index of the source to take, given each one's accepted words, or null where all have too few.</summary>
    internal static int? Best(List<int> words) =>
        words.Max() < FewestWords ? null : words.Max() >= LeastGain * words[0] ? words.IndexOf(words.Max()) : 0;

    private static string KeyOf(Language language) =>
        $"{FileStore.KeyOfInputs("pronunciation", language.Definition)}.pronunciation";

    /// <summary>The beginnings of some recordings that have texts.</summary>
    private static List<(Recording Recording, string[] Texts)> Sample(StepContext context)
    {
        var (recordings, room) = (context.Catalogue.Recordings, (double)MostSeconds);
        var beginnings =
            from hash in recordings.HashesAfter("").Take(MostSearched).ToList()
            let texts = recordings.ArticlesOf(hash).Select(article => article.Text).ToArray()
            where texts.Length > 0 && context.Store.Contains(hash)
            let samples = Math.Min(recordings.Find(hash)!.Samples, SecondsOfEach * Recording.SampleRate)
            select (Recording: new Recording(hash, samples), texts);
        return [.. beginnings.TakeWhile(each => (room -= each.Recording.Seconds) >= 0)];
    }

    private static int AcceptedWords(StepContext context, Miner miner, Recording recording, string[] texts)
    {
        try
        {
            var samples = AudioFile.ReadSpans(context.Decoded.PathOf(recording.Hash), [(0, recording.Samples)]);
            return miner.Read(samples, texts, Strict, stop: context.Cancellation).Segments(Strict)
                .Where(segment => segment.Verdict == Speech.Cutting.Verdict.Accepted).Sum(segment => segment.Words.Count);
        }
        catch (InputException)
        {
            // The round will list the recording as a failure.
            return 0;
        }
    }
}
