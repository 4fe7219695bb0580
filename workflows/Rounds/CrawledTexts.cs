using System.Text.Json;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;

namespace Mining.Workflows.Rounds;

/// <summary>All article texts as one stored file, from which a miner makes its lexicon and language model.</summary>
internal static class CrawledTexts
{
    public static string KeyOf(Pages pages) => $"{FileStore.KeyOfInputs(["texts", .. pages.TextHashes()])}.json";

    /// <summary>Writes the file unless no text has changed, and gives its key.</summary>
    public static string Store(Pages pages, FileStore store)
    {
        var key = KeyOf(pages);
        if (!store.Contains(key))
        {
            store.Write(key, file => JsonSerializer.Serialize(file, pages.Texts()));
        }

        return key;
    }
}
