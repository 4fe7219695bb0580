using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Workspaces;
using Mining.Speech.ErrorEstimation;
using Mining.Speech.Models;

namespace Mining.Pipeline.Models;

/// <summary>
/// The language and the seed that a workspace's rounds began with, and what happens when the settings name others.
/// </summary>
public static class RoundOrigin
{
    /// <summary>The language that the corpus was mined in, whatever the settings say now.</summary>
    public static string CorpusLanguage(this Workspace workspace) =>
        workspace.Catalogue.Rounds.Language() ?? RecoveredLanguage(workspace) ?? workspace.Settings.Language;

    /// <summary>For a command that would join the trained model with the language of the settings.</summary>
    public static void RequireSameLanguage(this Workspace workspace)
    {
        if (workspace.CorpusLanguage() is var before && before != workspace.Settings.Language)
        {
            throw Refusal(workspace, $"language: {workspace.Settings.Language}", $"were mined in '{before}'");
        }
    }

    /// <summary>Sets the rounds aside, so that the next run starts again, and tells the user what became of them.</summary>
    public static string Restart(Workspace workspace)
    {
        // A seed that cannot be used must not cost the rounds.
        var seed = SeedModels.Open(workspace.Settings.Model);
        new AcousticModel([seed], Device.Cpu).Dispose();
        var isBack = new RoundArchive(workspace.Catalogue)
            .Swap(workspace.CorpusLanguage(), SeedKey(workspace.Settings, new(seed)));
        return (isBack ? "The earlier rounds of this language and seed are back." : "The rounds start again.")
            + " Those that were set aside stay until 'mining gc'.";
    }

    /// <summary>Makes sure that round 0 exists, and has the seed of the settings in the store.</summary>
    /// <exception cref="InputException">Another language or seed would cost trained rounds or labels.</exception>
    internal static void Begin(Workspace workspace, IRunProgress progress)
    {
        var (catalogue, store, settings) = (workspace.Catalogue, workspace.Store, workspace.Settings);
        var seed = new Lazy<ModelFile>(() => SeedModels.Open(settings.Model));
        var (key, first) = (SeedKey(settings, seed), catalogue.Rounds.Find(0));
        if (first is not null && first.ModelKey != key)
        {
            var isWanted = catalogue.Rounds.All().Count > 1 || new AgreementPasses(catalogue).Latest() is not null
                || new RoundArchive(catalogue).Holds(key);
            if (isWanted || catalogue.Segments.Count() != new SegmentCounts(0, 0, 0))
            {
                workspace.RequireSameLanguage();
            }

            progress.Tell(isWanted
                ? throw Refusal(workspace, $"model: {settings.Model}", "began with another seed")
                : "The language or the seed has changed, so every recording is mined again.");
        }

        if (first?.ModelKey != key || !store.IsIntact(key))
        {
            new AcousticModel([seed.Value], settings.Device).Dispose();
            store.Write(key, file => file.Write(seed.Value.Bytes));
        }

        if (first?.ModelKey != key)
        {
            // Round 0 keeps its segments until the new seed has replaced them.
            new Measurements<InjectionTrial>(catalogue, "trial").Clear(0);
            catalogue.Rounds.Save(new Round { Number = 0, ModelKey = key, Adopted = true, Finished = first?.Finished ?? false });
        }

        catalogue.Rounds.SaveLanguage(settings.Language);
    }

    /// <summary>A newer built-in seed, or a later round of another workspace, is no reason to start again.</summary>
    private static string SeedKey(Settings settings, Lazy<ModelFile> seed) => SeedKey(
        settings.OwnLanguage().Code,
        settings.Model == ModelFile.BuiltInName || SeedModels.IsWorkspace(settings.Model) ? settings.Model : seed.Value.Hash);

    private static string SeedKey(string language, string seed) => $"{FileStore.KeyOfInputs(language, seed)}.onnx";

    private static InputException Refusal(Workspace workspace, string setting, string past) => new(
        $"{Workspace.SettingsName} says '{setting}', but the rounds of {workspace.Folder} {past}. Nothing was changed. "
        + "Change the setting back, or start again with 'mining run --restart', which keeps the old rounds until 'mining gc'.");

    /// <summary>
    /// Catalogue 14 has the language only within the key of the seed, so each code of two or three letters is tried.
    /// </summary>
    private static string? RecoveredLanguage(Workspace workspace)
    {
        if (workspace.Catalogue.Rounds.Find(0)?.ModelKey is not { } key)
        {
            return null;
        }

        var letters = Enumerable.Range('a', 26).Select(letter => $"{(char)letter}").ToList();
        var codes = letters.SelectMany(first => letters, string.Concat).SelectMany(pair => letters.Prepend(""), string.Concat)
            .Prepend(workspace.Settings.Language);
        return Seeds().SelectMany(seed => codes.Where(code => SeedKey(code, seed) == key)).FirstOrDefault();

        IEnumerable<string> Seeds()
        {
            yield return workspace.Settings.Model;
            yield return ModelFile.BuiltInName;
            if (workspace.Store.IsIntact(key))
            {
                yield return RoundModels.Open(workspace.Store, key).Hash;
            }
        }
    }
}
