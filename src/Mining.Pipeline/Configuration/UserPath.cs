using Mining.Speech.Models;

namespace Mining.Pipeline.Configuration;

/// <summary>Paths as people write them in settings.</summary>
internal static class UserPath
{
    /// <summary>The absolute form of a path that may be relative, or begin with <c>~/</c>.</summary>
    public static string Resolve(string path, string baseFolder)
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var expanded = path == "~" || path.StartsWith("~/", StringComparison.Ordinal) ? home + path[1..] : path;
        return Path.TrimEndingDirectorySeparator(Path.GetFullPath(expanded, baseFolder));
    }

    /// <summary>Whether a model is given by its path, and not by its name.</summary>
    public static bool IsModelPath(string model, string baseFolder) =>
        model != ModelFile.BuiltInName
        && (model.AsSpan().ContainsAny('/', '\\')
            || model.EndsWith(".onnx", StringComparison.OrdinalIgnoreCase)
            || Path.Exists(Path.Combine(baseFolder, model)));
}
