using System.Text.RegularExpressions;

namespace Mining.Demo;

/// <summary>The Czech dialogue of the game Fish Fillets NG, as its two fish speak it.</summary>
internal static partial class FilletsDialogue
{
    private const int FewestWords = 7;

    /// <summary>The longer lines, level by level, each text once.</summary>
    public static IReadOnlyList<Line> Lines(string game)
    {
        var scripts = Directory.EnumerateFiles(game, "dialogs_cs.lua", SearchOption.AllDirectories);
        var lines =
            from script in scripts.Order(StringComparer.Ordinal)
            let level = Path.GetFileName(Path.GetDirectoryName(script))
            from entry in Entry().Matches(File.ReadAllText(script))
            select new Line(entry.Groups["text"].Value, Path.Combine(game, "sound", level, "cs", $"{entry.Groups["id"]}.ogg"));
        return [.. lines.Where(line => line.Words >= FewestWords && File.Exists(line.AudioPath)).DistinctBy(line => line.Text)];
    }

    // The font of a subtitle tells who speaks. A text with escapes or placeholders is not what is said.
    [GeneratedRegex("""dialogId\("(?<id>[\w-]+)", *"font_(?:small|big)".*\s+dialogStr\("(?<text>[^"\\%]+)"\)""")]
    private static partial Regex Entry();
}
