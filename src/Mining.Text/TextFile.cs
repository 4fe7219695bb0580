using System.Text;

namespace Mining.Text;

/// <summary>Reads a text file that the user wrote, whatever editor saved it.</summary>
public static class TextFile
{
    /// <summary>The file's text, with no byte order mark and with every line ended by a line feed.</summary>
    /// <exception cref="InputException">The file cannot be opened, or its encoding cannot be told.</exception>
    public static string Read(string path)
    {
        try
        {
            return File.ReadAllText(path, new UTF8Encoding(true, throwOnInvalidBytes: true)).ReplaceLineEndings("\n");
        }
        catch (DecoderFallbackException cause)
        {
            throw new InputException($"{path}: this is not UTF-8. Save the file as UTF-8.", cause);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be read. {cause.Message}", cause);
        }
    }
}
