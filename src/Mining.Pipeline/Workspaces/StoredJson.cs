using System.Text.Json;
using Mining.Corpus.Storage;

namespace Mining.Pipeline.Workspaces;

/// <summary>Passes between steps what is too large for their inputs: it goes into the file store, and its key goes on.</summary>
internal static class StoredJson
{
    public static string Put<T>(this FileStore store, T value)
    {
        var json = JsonSerializer.Serialize(value);
        var key = $"{FileStore.KeyOfInputs(json)}.json";
        store.Write(key, file => file.Write(System.Text.Encoding.UTF8.GetBytes(json)));
        return key;
    }

    public static T Get<T>(this FileStore store, string key)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(File.ReadAllBytes(store.PathOf(key))) ?? throw new JsonException();
        }
        catch (JsonException damaged)
        {
            throw store.Removed(key, damaged);
        }
    }
}
