using Mining.Speech.Audio;
using Mining.Speech.LanguageId;

namespace Mining.Training.Trainers;

/// <summary>
/// The speech of several languages in pieces of a few seconds. Each speaker's clips are joined and cut anywhere, so that the
/// length and the edges of a corpus's clips do not give its language away.
/// </summary>
internal sealed class LanguageExcerpts
{
    private const double ShortestSeconds = 1.5;
    private const double LongestSeconds = 5;

    // About an hour. More voices train more than more of one voice, so the speakers take turns to fill it.
    private const int MostPieces = 1100;

    private readonly List<string> languages = [];
    private readonly List<TrainingClip> all = [];

    // For each language, the indexes of its pieces. A speaker with little speech has its pieces in there several times.
    private readonly List<int[]> lots = [];

    public LanguageExcerpts(IReadOnlyList<TrainingClip> clips)
    {
        if (clips.Any(clip => clip.Language.Trim() == ""))
        {
            throw new InputException("An identifier needs the language of every line. Add 'language', or give --language.");
        }

        var byLanguage = clips.GroupBy(clip => LanguageIdentifier.LanguageOf(clip.Language));
        foreach (var language in byLanguage.OrderBy(language => language.Key, StringComparer.Ordinal))
        {
            Add(language.Key, language);
        }

        if (languages.Count < 2)
        {
            throw new InputException(
                $"An identifier needs two languages or more, and all the speech is in '{string.Concat(languages)}'. "
                + "Add a manifest in another.");
        }
    }

    public IReadOnlyList<string> Languages => languages;

    public IReadOnlyList<TrainingClip> All => all;

    public int IndexOf(TrainingClip piece) => languages.IndexOf(piece.Language);

    /// <summary>The index of a piece. All languages are equally likely, however much speech they have.</summary>
    public int Draw(Random random) => random.Pick(random.Pick(lots));

    private static IEnumerable<TrainingClip> Cut(string language, IGrouping<string, TrainingClip> speaker, Random random)
    {
        int Length() => (int)(random.Between(ShortestSeconds, LongestSeconds) * AudioFile.Rate);

        var (clips, tape, length) = (speaker.ToArray(), new List<short>(), Length());
        random.Shuffle(clips);
        foreach (var clip in clips)
        {
            for (tape.AddRange(clip.Samples()); tape.Count >= length; length = Length())
            {
                yield return new TrainingClip([.. tape.GetRange(0, length)], [], language, speaker.Key);
                tape.RemoveRange(0, length);
            }
        }

        if (tape.Count >= ShortestSeconds * AudioFile.Rate)
        {
            yield return new TrainingClip([.. tape], [], language, speaker.Key);
        }
    }

    private void Add(string language, IEnumerable<TrainingClip> clips)
    {
        var pieces = clips.GroupBy(clip => clip.Speaker)
            .SelectMany((speaker, number) => Cut(language, speaker, RandomDraws.For(-4, number)).Take(MostPieces).Index())
            .OrderBy(piece => piece.Index).Take(MostPieces).Select(piece => piece.Item).ToList();
        if (pieces.Count == 0)
        {
            throw new InputException($"There is too little speech in '{language}' to learn it. Add some, or leave it out.");
        }

        // A speaker with a ninth of another's speech is drawn a third as often.
        var counts = pieces.CountBy(piece => piece.Speaker).ToDictionary();
        var most = counts.Values.Max();
        lots.Add([.. pieces.SelectMany((piece, i) =>
            Enumerable.Repeat(all.Count + i, (int)Math.Round(Math.Sqrt((double)most / counts[piece.Speaker]))))]);
        languages.Add(language);
        all.AddRange(pieces);
    }
}
