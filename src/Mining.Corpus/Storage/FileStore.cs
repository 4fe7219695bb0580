using System.Security.Cryptography;
using System.Text;

namespace Mining.Corpus.Storage;

/// <summary>Files by key. A file is written under another name and then renamed, so it is there whole or not at all.</summary>
public sealed class FileStore(string folder)
{
    private string DraftFolder => Path.Combine(folder, "drafts");

    /// <summary>The key of a file by its content: the SHA-256 of its bytes.</summary>
    public static string KeyOfFile(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    /// <summary>The key of a result by the inputs that it is made from.</summary>
    public static string KeyOfInputs(params IEnumerable<string> inputs) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', inputs))));

    /// <summary>Where a key's file is, or will be. A key is a hash, with a suffix such as <c>.onnx</c> if it helps.</summary>
    public string PathOf(string key) =>
        key.Length >= 2 && char.IsAsciiLetterOrDigit(key[0]) && key.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-')
            ? Path.Combine(folder, key[..2], key)
            : throw new ArgumentException($"'{key}' is not a key of the file store.", nameof(key));

    public bool Contains(string key) => File.Exists(PathOf(key));

    /// <summary>A place to write a file before it has a key.</summary>
    public Draft NewDraft() =>
        new(this, Path.Combine(Directory.CreateDirectory(DraftFolder).FullName, Guid.NewGuid().ToString("N")));

    public void Write(string key, Action<Stream> write)
    {
        using var draft = NewDraft();
        using (var file = File.Create(draft.Path))
        {
            write(file);
        }

        draft.Keep(key);
    }

    /// <summary>Removes what a killed process left. Call it only while nothing else writes to the store.</summary>
    public void DiscardDrafts()
    {
        if (Directory.Exists(DraftFolder))
        {
            Directory.Delete(DraftFolder, recursive: true);
        }
    }
}
