using Mining.Corpus.Cataloguing;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Workflows.Rounds;
using Mining.Workflows.Seeds;

namespace Mining.Workflows.Recognition;

/// <summary>Finds a workspace's recognisers and its text.</summary>
public static class WorkspaceModels
{
    /// <summary>The crawled text of each source.</summary>
    public static IReadOnlyList<TextSource> TextSources(this Workspace workspace) =>
        [.. workspace.Catalogue.TextsBySource().Select(source => new TextSource(source.Address, source.Texts, source.HasAudio))];

    /// <summary>The model of a round, or with no number the best: that of the latest round that was adopted.</summary>
    public static ModelFile ModelOf(this Workspace workspace, int? number)
    {
        var rounds = workspace.Catalogue.Rounds.All();
        var round = number is null
            ? rounds.LastOrDefault(round => round.Adopted)
            : rounds.FirstOrDefault(round => round.Number == number);
        return round is not null ? RoundModels.Open(workspace.Store, round.ModelKey)
            : number is null or 0 ? SeedModels.Open(workspace.Settings.Model)
            : throw new InputException(
                $"There is no round {number}. The last is round {Math.Max(0, rounds.Count - 1)}, and 0 is the seed.");
    }
}
