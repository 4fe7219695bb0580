using System.Text;
using Mining.Corpus.Storage;
using Mining.Pipeline.Workspaces;
using Mining.Text;

namespace Mining.Pipeline.Models;

/// <summary>Takes a workspace's profile, lexicon and chosen pronunciations through the file store, to other machines.</summary>
internal static class StoredProfile
{
    /// <summary>Gives the key, which changes with the profile, or null where the language's code says all.</summary>
    public static string? Put(Workspace workspace)
    {
        var definition = workspace.SpokenLanguage().Definition;
        if (workspace.Settings.Profile is null && definition == workspace.Settings.OwnLanguage().Definition)
        {
            return null;
        }

        var key = $"{FileStore.KeyOfInputs(definition)}.profile";
        if (!workspace.Store.IsIntact(key))
        {
            workspace.Store.Write(key, file => file.Write(Encoding.UTF8.GetBytes(definition)));
        }

        return key;
    }

    public static Language Open(FileStore store, string key) =>
        Language.FromDefinition(File.ReadAllText(store.PathOfReplaceable(key)));
}
