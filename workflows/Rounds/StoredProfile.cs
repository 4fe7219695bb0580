using System.Text;
using Mining.Corpus.Storage;
using Mining.Text;
using Mining.Workflows.Running;

namespace Mining.Workflows.Rounds;

/// <summary>Takes a workspace's own profile and lexicon through the file store, to machines that have neither.</summary>
internal static class StoredProfile
{
    /// <summary>Gives the key, which changes with the profile, or null for a workspace that has none.</summary>
    public static string? Put(StepContext context)
    {
        if (context.Settings.Profile is null)
        {
            return null;
        }

        var definition = context.Settings.OwnLanguage().Definition;
        var key = $"{FileStore.KeyOfInputs(definition)}.profile";
        if (!context.Store.Contains(key))
        {
            context.Store.Write(key, file => file.Write(Encoding.UTF8.GetBytes(definition)));
        }

        return key;
    }

    public static Language Open(FileStore store, string key) => Language.FromDefinition(File.ReadAllText(store.PathOf(key)));
}
