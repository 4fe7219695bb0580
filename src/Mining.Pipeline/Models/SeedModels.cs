using Mining.Pipeline.ModelHub;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Models;

namespace Mining.Pipeline.Models;

/// <summary>Finds the model that <c>--model</c> or <c>model:</c> names.</summary>
public static class SeedModels
{
    /// <summary>Where published models are downloaded to, for all of a user's workspaces.</summary>
    public static string Folder => Environment.GetEnvironmentVariable("MINING_MODELS") is { Length: > 0 } folder
        ? Path.GetFullPath(folder)
        : Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "mining", "models");

    /// <summary>The built-in seed, a published model, a file, an exporter's folder, or the best model of a workspace.</summary>
    public static ModelFile Open(string nameOrPath)
    {
        if (IsWorkspace(nameOrPath))
        {
            using var workspace = Workspace.Open(nameOrPath);
            return workspace.Catalogue.Rounds.All().Count > 0
                ? workspace.ModelOf(null)
                : throw new InputException($"{nameOrPath}: this workspace has no model yet. Run 'mining run' in it first.");
        }

        if (Path.Exists(nameOrPath) || PublishedModel.Find(nameOrPath) is not { } published)
        {
            return ModelFile.Open(nameOrPath);
        }

        return published.IsIn(Folder)
            ? ModelFile.Open(published.FolderIn(Folder))
            : throw new InputException(
                $"The model '{published.Name}' has not been downloaded. Its licence is {published.Terms}. "
                + $"Fetch it with 'mining models download {published.Name}'.");
    }

    public static bool IsWorkspace(string nameOrPath) =>
        nameOrPath != ModelFile.BuiltInName && File.Exists(Path.Combine(nameOrPath, Workspace.SettingsName));

    /// <summary>The built-in seed, those that were downloaded, and whatever else the user has put beside them.</summary>
    public static IEnumerable<string> AtHand() =>
    [
        ModelFile.BuiltInName,
        .. PublishedModel.All.Where(model => model.IsIn(Folder)).Select(model => model.Name),
        .. (Directory.Exists(Folder) ? Directory.GetFileSystemEntries(Folder) : [])
            .Where(path => Directory.Exists(path) || path.EndsWith(".onnx", StringComparison.OrdinalIgnoreCase))
            .Except(PublishedModel.All.Select(model => model.FolderIn(Folder))).Order(StringComparer.Ordinal),
    ];
}
