using System.Text;
using Mining.Corpus.Storage;
using Mining.Text;
using Mining.Workflows.Running;

namespace Mining.Workflows.Rounds;

/// <summary>Takes a workspace's profile, lexicon and chosen pronunciations through the file store, to other machines.</summary>
internal static class StoredProfile
{
    /// <summary>Gives the key, which changes with the profile, or null where the language's code says all.</summary>
    public static string? Put(StepContext context)
    {
        var definition = context.Workspace.SpokenLanguage().Definition;
        if (context.Settings.Profile is null && definition == context.Settings.OwnLanguage().Definition)
        {
            return null;
        }

        var key = $"{FileStore.KeyOfInputs(definition)}.profile";
        if (!context.Store.Contains(key))
        {
            context.Store.Write(key, file => file.Write(Encoding.UTF8.GetBytes(definition)));
        }

        return key;
    }

    public static Language Open(FileStore store, string key) => Language.FromDefinition(File.ReadAllText(store.PathOf(key)));
}
