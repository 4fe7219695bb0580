using System.Text.Json;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Text;
using Mining.Workflows.Running;

namespace Mining.Workflows.Rounds;

/// <summary>All article texts as one stored file, from which a miner makes its lexicon and language model.</summary>
internal static class CrawledTexts
{
    public static string KeyOf(Pages pages) => $"{FileStore.KeyOfInputs(["texts", .. pages.TextHashes()])}.json";

    /// <summary>Writes the file and tells what is amiss with the texts, unless none has changed. Gives its key.</summary>
    public static string Store(StepContext context)
    {
        var (pages, store) = (context.Catalogue.Pages, context.Store);
        var key = KeyOf(pages);
        if (!store.Contains(key))
        {
            store.Write(key, file => JsonSerializer.Serialize(file, pages.Texts()));
            TextWarnings.Of(context.Settings.OwnLanguage(), pages.Texts()).ToList().ForEach(context.Progress.Tell);
        }

        return key;
    }
}
