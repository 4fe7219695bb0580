namespace Mining.Cli.Tests;

/// <summary>The repository in which the tests were built.</summary>
internal static class Checkout
{
    private static readonly string Root = Above(Path.GetDirectoryName(SourceFile())!);

    /// <summary>The README and the pages of the manual.</summary>
    public static IEnumerable<string> Pages => Directory.GetFiles(PathOf("docs"), "*.md")
        .Select(path => $"docs/{Path.GetFileName(path)}").Order(StringComparer.Ordinal).Prepend("README.md");

    public static string PathOf(string name) => Path.GetFullPath(name, Root);

    public static string Read(string name) => File.ReadAllText(PathOf(name)).ReplaceLineEndings("\n");

    private static string SourceFile([System.Runtime.CompilerServices.CallerFilePath] string path = "") => path;

    private static string Above(string folder) =>
        File.Exists(Path.Combine(folder, "Mining.sln")) ? folder : Above(Path.GetDirectoryName(folder)!);
}
