using System.Net;

namespace Mining.Review.Serving;

/// <summary>The page's files, which lie inside the assembly.</summary>
internal static class PageFiles
{
    private static readonly Dictionary<string, string> Types = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
        [".svg"] = "image/svg+xml",
    };

    // A build on Windows names them with backslashes.
    private static readonly Dictionary<string, string> Names =
        typeof(PageFiles).Assembly.GetManifestResourceNames().ToDictionary(name => name.Replace('\\', '/'));

    public static Reply? Find(Request request)
    {
        if (request.Method != "GET" || !Names.TryGetValue(request.Path == "/" ? "/index.html" : request.Path, out var name))
        {
            return null;
        }

        using var file = typeof(PageFiles).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return new Reply(HttpStatusCode.OK, Types[Path.GetExtension(name)], bytes);
    }
}
