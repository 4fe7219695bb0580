using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Workspaces;
using Mining.Web.Scope;

namespace Mining.Pipeline.Maintenance;

/// <summary>Removes a source, a page or a recording from a workspace for good.</summary>
public static class Removal
{
    /// <summary>The address under which the workspace knows what a person has named.</summary>
    public static string AddressOf(Workspace workspace, string named)
    {
        var forgetting = new Forgetting(workspace.Catalogue);
        return Spellings(workspace, named.Trim()).Prepend(named.Trim()).Where(address => address.Length > 0).FirstOrDefault(
                address => forgetting.Knows(address) || workspace.Settings.Sources.Any(source => source.Address == address))
            ?? throw new InputException(
                $"{named} is no source, page or audio of this workspace, so nothing was removed. Give a source as in " +
                $"{Workspace.SettingsName}, or a page_url or source_url of an export.");
    }

    /// <summary>
    /// The catalogue goes first and the files after it, so the same call finishes a removal that was cut short.
    /// </summary>
    public static Forgotten Forget(Workspace workspace, string address)
    {
        var forgetting = new Forgetting(workspace.Catalogue);
        var forgotten = forgetting.Forget(address);

        // The steps' inputs and checkpoints hold its text or have learned from it, and can all be made again.
        // A file that another has replaced may be an earlier version of it.
        var unused = workspace.Catalogue.Recordings.Unused().ToHashSet();
        foreach (var (key, _) in workspace.Store.List())
        {
            if (Path.GetExtension(key) is ".json" or ".checkpoint" or ".part" || unused.Contains(key)
                || forgetting.Covers(key.Split('.')[0]))
            {
                workspace.Store.Discard(key);
            }
        }

        workspace.Decoded.Files().SelectMany(copy => copy).ToList().ForEach(file => file.Delete());
        workspace.Store.DiscardDrafts();
        workspace.Store.DiscardDownloads(DateTime.MaxValue);
        return forgotten;
    }

    private static IEnumerable<string> Spellings(Workspace workspace, string named)
    {
        if (named.Length == 0)
        {
            return [];
        }

        return Uri.TryCreate(named, UriKind.Absolute, out var url) && WebAddress.IsHttp(url)
            ? [url.AbsoluteUri, WebAddress.Normalise(url).AbsoluteUri, $"{url.AbsoluteUri}/", url.AbsoluteUri.TrimEnd('/')]
            : [Source.OfFolder(named, Environment.CurrentDirectory).Address, Source.OfFolder(named, workspace.Folder).Address];
    }
}
