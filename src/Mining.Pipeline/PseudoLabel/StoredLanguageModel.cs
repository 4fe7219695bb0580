using Mining.Corpus.Storage;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;
using Mining.Text;

namespace Mining.Pipeline.PseudoLabel;

/// <summary>
/// Takes what free recognition knows of words through the file store: each source's texts, and the keys of ARPA files.
/// </summary>
internal sealed record StoredLanguageModel(IReadOnlyList<TextSource> Sources, IReadOnlyList<string> Models)
{
    public static string Put(Workspace workspace) => workspace.Store.Put(new StoredLanguageModel(
        workspace.TextSources(), [.. workspace.Settings.LanguageModels.Select(path => Copy(path, workspace.Store))]));

    public LanguageModel Open(FileStore store, Language language, IReadOnlySet<string>? without) => new(
        language,
        [.. Sources.Select(source => source with { Texts = source.Texts.Where(text => without?.Contains(text) != true) })],
        [.. Models.Select(key => ArpaFile.Read(store.PathOfReplaceable(key), language))]);

    private static string Copy(string path, FileStore store)
    {
        var key = File.Exists(path)
            ? $"{FileStore.KeyOfFile(path)}.arpa"
            : throw new InputException($"{path}: there is no such file. Correct 'language_models' in {Workspace.SettingsName}.");
        if (!store.Contains(key))
        {
            using var original = File.OpenRead(path);
            store.Write(key, original.CopyTo);
        }

        return key;
    }
}
