using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Models;
using Mining.Text;

namespace Mining.Pipeline.Models;

/// <summary>Finds a workspace's recognisers and its text.</summary>
public static class WorkspaceModels
{
    /// <summary>The crawled text of each source, or of a large one a part.</summary>
    public static IReadOnlyList<TextSource> TextSources(this Workspace workspace) =>
    [
        .. workspace.Catalogue.TextsBySource().Select(source =>
            new TextSource(source.Address, CrawledTexts.First(source.Texts, CrawledTexts.MostLettersOfSource), source.HasAudio)),
    ];

    /// <summary>The model of a round, or with no number the best: that of the latest adopted round, or of a pass since.</summary>
    public static ModelFile ModelOf(this Workspace workspace, int? number)
    {
        var rounds = workspace.Catalogue.Rounds.All();
        var round = number is null
            ? rounds.LastOrDefault(round => round.Adopted)
            : rounds.FirstOrDefault(round => round.Number == number);
        var key = number is null && round is not null ? new AgreementPasses(workspace.Catalogue).BestModelOf(round)
            : round?.ModelKey;
        return key is not null ? RoundModels.Open(workspace.Store, key)
            : number is null or 0 ? SeedModels.Open(workspace.Settings.Model)
            : throw new InputException(
                $"There is no round {number}. The last is round {Math.Max(0, rounds.Count - 1)}, and 0 is the seed.");
    }

    /// <summary>The workspace's language, with the pronunciations that its audio chose.</summary>
    public static Language SpokenLanguage(this Workspace workspace)
    {
        var language = workspace.Settings.OwnLanguage();
        return workspace.Store.Contains(PronunciationKey(language))
            && File.ReadAllText(workspace.Store.PathOf(PronunciationKey(language))) is var source
            && language.PronunciationSources.Contains(source)
                ? language.WithPronunciation(source)
                : language;
    }

    /// <summary>Where the store has the source of pronunciations that the audio chose.</summary>
    internal static string PronunciationKey(Language language) =>
        $"{FileStore.KeyOfInputs("pronunciation", language.Definition)}.pronunciation";
}
