namespace Mining.Pipeline.Configuration;

/// <summary>
/// The <c>file:</c> address of a local path, and back. A name may hold any character, <c>%</c> and <c>#</c> too.
/// </summary>
public static class FileAddress
{
    public static bool Is(string address) => address.StartsWith("file:", StringComparison.OrdinalIgnoreCase);

    public static string Of(string path)
    {
        var full = Path.GetFullPath(path);
        var root = Path.GetPathRoot(full)!;
        var names = full[root.Length..].Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);
        return string.Join('/', [new Uri(root).AbsoluteUri is var start && start.EndsWith('/') ? start[..^1] : start,
            .. names.Select(Uri.EscapeDataString).DefaultIfEmpty("")]);
    }

    public static string ToPath(string address) =>
        Uri.TryCreate(address, UriKind.Absolute, out var uri) ? uri.LocalPath : address["file:".Length..];
}
