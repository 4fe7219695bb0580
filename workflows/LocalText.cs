using Mining.Text;
using Mining.Web;

namespace Mining.Workflows;

/// <summary>The text of a file that goes with a recording: plain text, or the article of a saved page.</summary>
public static class LocalText
{
    public static string Read(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException($"{path}: there is no such file.");
        }

        var text = Path.GetExtension(path).ToLowerInvariant() is ".html" or ".htm"
            ? Document.ArticleText(File.ReadAllBytes(path))
            : TextFile.Read(path);
        return string.IsNullOrWhiteSpace(text) ? throw new InputException($"{path} holds no text.") : text;
    }
}
