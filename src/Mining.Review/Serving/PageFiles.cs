using Microsoft.AspNetCore.Http;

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

    public static IResult Find(HttpRequest request) =>
        request.Method == "GET" && Names.TryGetValue(request.Path == "/" ? "/index.html" : request.Path.Value!, out var name)
            ? Results.Stream(typeof(PageFiles).Assembly.GetManifestResourceStream(name)!, Types[Path.GetExtension(name)])
            : Results.Text($"There is no {request.Method} {request.Path}.", statusCode: StatusCodes.Status404NotFound);
}
