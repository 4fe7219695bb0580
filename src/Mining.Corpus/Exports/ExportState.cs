using System.Text.Json;
using System.Text.Json.Serialization;

namespace Mining.Corpus.Exports;

/// <summary>A file of audio that an export wrote.</summary>
/// <param name="Key">A hash of all that decides its content.</param>
/// <param name="Samples">The length of its sound, where it holds one clip or recording.</param>
internal sealed record KeyedFile(string Key, long Bytes, long Samples);

/// <summary>How an export differs from the one that it replaced. Segments are named by their ids.</summary>
/// <param name="Changed">Segments with the same id, and another label, end or side.</param>
public sealed record ExportChanges(
    IReadOnlyList<string> Added, IReadOnlyList<string> Withdrawn, IReadOnlyList<string> Changed, int FilesWritten, int FilesKept);

/// <summary>What the next export into a folder needs to write only what has changed. Losing it costs only time.</summary>
internal sealed record ExportState
{
    public const string FileName = ".mining-export-state";

    private const int CurrentVersion = 1;

    internal static readonly JsonSerializerOptions Json = new(JsonSerializerOptions.Strict)
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    [JsonRequired]
    public int Version { get; init; } = CurrentVersion;

    public Dictionary<string, KeyedFile> Files { get; init; } = [];

    /// <summary>A hash of each segment's label, end and side, by its id.</summary>
    public Dictionary<string, string> Segments { get; init; } = [];

    /// <summary>Null if the file is missing, damaged or of another version.</summary>
    public static ExportState? Read(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            return JsonSerializer.Deserialize<ExportState>(file, Json) is { Version: CurrentVersion } state ? state : null;
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            return null;
        }
    }

    public void Write(string path)
    {
        using var file = File.Create(path);
        JsonSerializer.Serialize(file, this, Json);
    }

    public ExportChanges Since(ExportState earlier, int filesWritten, int filesKept) => new(
        [.. Segments.Keys.Where(id => !earlier.Segments.ContainsKey(id))],
        [.. earlier.Segments.Keys.Where(id => !Segments.ContainsKey(id))],
        [.. Segments.Keys.Where(id => earlier.Segments.TryGetValue(id, out var before) && before != Segments[id])],
        filesWritten,
        filesKept);
}
