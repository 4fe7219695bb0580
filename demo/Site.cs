using System.Web;

namespace Mining.Demo;

/// <summary>Writes the broadcaster's files: an archive page, and a page and an MP3 for each programme.</summary>
internal static class Site
{
    private const string Station = "Rádio Ukázka";

    public static async Task WriteAsync(string folder, IReadOnlyList<Programme> programmes, CancellationToken stop)
    {
        Directory.CreateDirectory(Path.Combine(folder, "porady"));
        Directory.CreateDirectory(Path.Combine(folder, "audio"));
        File.WriteAllText(Path.Combine(folder, "robots.txt"), "User-agent: *\nAllow: /\n");
        File.WriteAllText(Path.Combine(folder, "index.html"), Archive(programmes));
        await Parallel.ForEachAsync(programmes, stop, async (programme, token) =>
        {
            await File.WriteAllTextAsync(Path.Combine(folder, PagePath(programme)), Article(programme), token);
            if (programme.Spoken.Count > 0)
            {
                await RecordAsync(programme.Spoken, Path.Combine(folder, AudioPath(programme)), token);
            }
        });
    }

    private static string Title(Programme programme) => $"Magazín, díl {programme.Number}";

    private static string PagePath(Programme programme) => $"porady/{programme.Number:00}.html";

    private static string AudioPath(Programme programme) => $"audio/{programme.Number:00}.mp3";

    private static string Archive(IEnumerable<Programme> programmes) => Page("Archiv", $"""
        <ul>
        {string.Join('\n', programmes.Select(programme => $"<li><a href=\"/{PagePath(programme)}\">{Title(programme)}</a></li>"))}
        </ul>
        """);

    private static string Article(Programme programme) => Page(Title(programme), $"""
        <audio controls src="/{AudioPath(programme)}"></audio>
        {string.Join('\n', programme.Paragraphs.Select(paragraph => $"<p>{HttpUtility.HtmlEncode(paragraph)}</p>"))}
        """);

    private static string Page(string title, string content) => $"""
        <!DOCTYPE html>
        <html lang="cs">
        <head><meta charset="utf-8"><title>{title} | {Station}</title></head>
        <body>
        <nav><a href="/">{Station}: archiv pořadů</a></nav>
        <article>
        <h1>{title}</h1>
        {content}
        </article>
        <footer>{Station} je smyšlená stanice.</footer>
        </body>
        </html>

        """;

    /// <summary>Joins the lines into one MP3, with a short pause after each.</summary>
    private static Task RecordAsync(IReadOnlyList<Line> lines, string path, CancellationToken stop)
    {
        var padded = string.Concat(lines.Select((_, index) => $"[{index}:a]apad=pad_dur=0.{3 + (index % 4)}[line{index}];"));
        var joined = string.Concat(lines.Select((_, index) => $"[line{index}]"));
        return ChildProcess.RunAsync(
            "ffmpeg",
            [
                "-nostdin", "-loglevel", "error", .. lines.SelectMany(line => new[] { "-i", Path.GetFullPath(line.AudioPath) }),
                "-filter_complex", $"{padded}{joined}concat=n={lines.Count}:v=0:a=1",
                "-map_metadata", "-1", "-ac", "1", "-b:a", "64k", Path.GetFullPath(path),
            ],
            stop);
    }
}
