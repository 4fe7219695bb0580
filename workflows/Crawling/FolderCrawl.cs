using Mining.Corpus.Cataloguing;
using Mining.Corpus.Exports;
using Mining.Speech.Audio;
using Mining.Text;
using Mining.Workflows.Configuration;
using Mining.Workflows.Running;

namespace Mining.Workflows.Crawling;

/// <summary>
/// Walks a local folder as if it were a site: a folder leads to its entries, and an audio file's text is its page.
/// </summary>
internal sealed class FolderCrawl(StepContext context, Source source)
{
    private readonly Catalogue catalogue = context.Catalogue;

    public OpenSource Open()
    {
        source.RequireFolder();
        Visit(source.Address);
        return new OpenSource(source);
    }

    public void Visit(string address)
    {
        var path = FileAddress.ToPath(address);
        if (Directory.Exists(path))
        {
            var entries = new DirectoryInfo(path).EnumerateFileSystemInfos().Where(IsWanted);
            catalogue.Frontier.Add(
                source.Address, address, entries.Select(entry => new Lead(AddressOf(entry), LinkCosts.Paging)));
        }
        else if (File.Exists(path) && source.TextOnly)
        {
            Save(address, path, []);
        }
        else if (File.Exists(path))
        {
            SaveArticle(address, new FileInfo(path));
        }
        else
        {
            catalogue.Pages.SaveGone(source.Address, address);
        }

        catalogue.Frontier.MarkVisited(source.Address, address);
    }

    /// <summary>Leaves out hidden entries, and exports, whose clips have no texts and are mined already.</summary>
    private bool IsWanted(FileSystemInfo entry) => !entry.Name.StartsWith('.') && (entry is DirectoryInfo
        ? !ExportFolder.Holds(entry.FullName)
        : (source.TextOnly ? LocalText.IsText(entry.Name) : AudioFile.Endings.Contains(entry.Extension))
            && source.Rules.Includes(new Uri(AddressOf(entry))));

    /// <summary>A linked folder is known by its target, so a link to a folder above it leads to nothing new.</summary>
    private static string AddressOf(FileSystemInfo entry) =>
        FileAddress.Of((entry is DirectoryInfo ? TargetOf(entry) : entry).FullName);

    private static FileSystemInfo TargetOf(FileSystemInfo entry) => entry.ResolveLinkTarget(returnFinalTarget: true) ?? entry;

    private void SaveArticle(string address, FileInfo audio)
    {
        var name = Path.GetFileNameWithoutExtension(audio.Name);
        var content = (FileInfo)TargetOf(audio);
        if (LocalText.Beside(audio.FullName) is { } textPath)
        {
            Save(address, textPath, [address]);
        }
        else if (context.Settings.Untranscribed.Recordings != UntranscribedRecordings.None)
        {
            catalogue.Pages.Save(
                source.Address, address, new Page(address, name, "", "", [address]) { Licence = source.Rules.Licence });
        }
        else
        {
            throw new InputException($"{audio.FullName} has no text. Put {name}.txt or {name}.html beside it.");
        }

        catalogue.Audio.Stamp(address, $"{content.Length} {content.LastWriteTimeUtc:O}");
    }

    private void Save(string address, string textPath, string[] audio) => catalogue.Pages.Save(
        source.Address,
        address,
        new Page(FileAddress.Of(textPath), Path.GetFileNameWithoutExtension(textPath), "", LocalText.Read(textPath), audio)
        {
            Licence = source.Rules.Licence,
        });
}
