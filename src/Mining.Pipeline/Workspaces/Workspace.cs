using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Configuration;
using Mining.Speech.Models;

namespace Mining.Pipeline.Workspaces;

/// <summary>A folder with <c>mining.yaml</c>, the catalogue and the stored files.</summary>
public sealed class Workspace : IDisposable
{
    public const string SettingsName = "mining.yaml";

    private Workspace(string folder, Settings settings)
    {
        Folder = folder;
        Settings = settings;
        Catalogue = Catalogue.Open(Path.Combine(folder, "catalogue.db"));
        Store = FileStore.Open(settings.Store ?? Path.Combine(folder, "store"), Path.Combine(folder, "cache"));
        Decoded = new DecodedAudio(Store, folder, settings.DecodedAudioGb);
    }

    public string Folder { get; }

    public Settings Settings { get; }

    public Catalogue Catalogue { get; }

    public FileStore Store { get; }

    public DecodedAudio Decoded { get; }

    /// <summary>Writes the settings of a new workspace, and returns their path.</summary>
    public static string Create(string folder, string language, IEnumerable<string> sources, string model = ModelFile.BuiltInName)
    {
        var path = Path.Combine(folder, SettingsName);
        if (File.Exists(folder))
        {
            throw new InputException($"{folder} is a file. Name a folder for the workspace.");
        }

        if (Path.Exists(path))
        {
            throw new InputException($"{path} exists already. Edit it, or name another folder.");
        }

        var text = SettingsTemplate.Fill(Path.GetFullPath(folder), language, sources, model);
        Directory.CreateDirectory(folder);
        File.WriteAllText(path, text);
        return path;
    }

    /// <summary>Opens a workspace, also one that a run is busy with.</summary>
    public static Workspace Open(string folder)
    {
        var path = folder == "." ? SettingsName : Path.Combine(folder, SettingsName);
        return File.Exists(path)
            ? new Workspace(Path.GetFullPath(folder), SettingsReader.Read(path))
            : throw new InputException(
                $"{Path.GetFullPath(folder)} holds no {SettingsName}. Name a workspace with -w, or make one with 'mining init'.");
    }

    /// <summary>
    /// Keeps other runs out until the result is disposed or the process ends, and clears what a killed run left.
    /// </summary>
    public IDisposable Lock()
    {
        var held = FileLock.TryTake(Path.Combine(Folder, "run.lock"))
            ?? throw new IOException($"{Folder} is busy: another run is working in it. Wait for that run to end, or stop it.");
        Store.DiscardDrafts();
        return held;
    }

    public void Dispose()
    {
        Store.Dispose();
        Catalogue.Dispose();
    }
}
