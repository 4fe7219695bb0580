using System.Text.Json;
using Mining.Speech.Audio;
using Mining.Text;

namespace Mining.Training;

/// <summary>Reads a NeMo manifest: one JSON object a line.</summary>
public static class Manifest
{
    public static IReadOnlyList<ManifestLine> Read(string path)
    {
        var lines = TextFile.Read(path).Split('\n').Index().Where(line => !string.IsNullOrWhiteSpace(line.Item))
            .Select(line => Parse(path, line.Index + 1, line.Item)).ToList();
        return lines.Count > 0 ? lines : throw new InputException($"{path}: the manifest has no lines.");
    }

    private static ManifestLine Parse(string path, int number, string json)
    {
        var place = $"{path}:{number}";
        Fields? fields;
        try
        {
            fields = JsonSerializer.Deserialize<Fields>(json, Fields.Options);
        }
        catch (JsonException error)
        {
            var what = error.Path is null or "$" ? "this line is not a JSON object" : $"'{error.Path[2..]}' cannot be read";
            throw new InputException(
                $$"""{{place}}: {{what}}. Write, for example, {"audio_filepath": "a.wav", "text": "hello"}.""", error);
        }

        if (fields is not { AudioFilepath: { Length: > 0 } audio, Text: { } text })
        {
            throw new InputException($"{place}: a line needs 'audio_filepath' and 'text'.");
        }

        var file = Path.GetFullPath(audio, Path.GetDirectoryName(Path.GetFullPath(path))!);
        if (!File.Exists(file))
        {
            throw new InputException($"{place}: there is no file '{file}'. A relative path counts from the manifest's folder.");
        }

        var (language, speaker) = (fields.Language ?? fields.Lang, fields.Speaker?.ToString());
        return fields.Offset < 0 || fields.Duration < 0
            ? throw new InputException($"{place}: 'offset' and 'duration' cannot be negative.")
            : new ManifestLine(place, audio, file, text, language, speaker, fields.Offset, fields.Duration);
    }

    private sealed record Fields(
        string? AudioFilepath, string? Text, string? Language, string? Lang, JsonElement? Speaker,
        double? Offset, double? Duration)
    {
        public static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            AllowTrailingCommas = true,
        };
    }
}

/// <summary>
/// One utterance. <c>Written</c> is its audio's path as the manifest has it, and <c>Place</c> its file and line.
/// </summary>
public sealed record ManifestLine(
    string Place, string Written, string File, string Text, string? Language, string? Speaker, double? Offset, double? Duration)
{
    /// <summary>The whole file, or, where the line has an offset, its duration from there.</summary>
    public float[] Samples() => Offset is { } offset
        ? AudioFile.ReadSpans(
            File, [((long)(offset * AudioFile.Rate), (long)((offset + (Duration ?? int.MaxValue)) * AudioFile.Rate))]).Single()
        : AudioFile.ReadAll(File);
}
