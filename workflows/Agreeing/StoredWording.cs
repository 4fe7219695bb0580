using Mining.Corpus.Storage;
using Mining.Text;
using Mining.Text.Ngrams;
using Mining.Workflows.Recognition;
using Mining.Workflows.Running;

namespace Mining.Workflows.Agreeing;

/// <summary>
/// Takes what free recognition knows of words through the file store: each source's texts, and the keys of ARPA files.
/// </summary>
internal sealed record StoredWording(IReadOnlyList<TextSource> Sources, IReadOnlyList<string> Models)
{
    public static string Put(StepContext context) => context.Store.Put(new StoredWording(
        context.Workspace.TextSources(), [.. context.Settings.LanguageModels.Select(path => Copy(path, context.Store))]));

    public LanguageModel Open(FileStore store, Language language, IReadOnlySet<string>? without) => new(
        language,
        [.. Sources.Select(source => source with { Texts = source.Texts.Where(text => without?.Contains(text) != true) })],
        [.. Models.Select(key => ArpaFile.Read(store.PathOf(key), language))]);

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
