namespace Mining.Corpus.Exports;

/// <summary>Writes a few files of text as an export is written: whole or not at all, and over nobody else's.</summary>
public static class TextFiles
{
    public static void Write(string folder, IReadOnlyDictionary<string, IEnumerable<string>> linesByName)
    {
        using var export = new ExportFolder(folder);
        foreach (var (name, lines) in linesByName)
        {
            export.WriteLines(name, lines);
        }

        export.Publish(keepOthers: true);
    }

    /// <summary>Fails as <see cref="Write"/> would, so that a clash is found before the work.</summary>
    public static void RequireRoom(string folder, IEnumerable<string> names)
    {
        using var export = new ExportFolder(folder);
        foreach (var name in names)
        {
            export.Create(name).Dispose();
        }
    }
}
