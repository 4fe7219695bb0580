using System.Text.Json.Serialization;
using Mining.Corpus.Storage;
using Mining.Speech.Models;

namespace Mining.Pipeline.Models;

/// <summary>
/// The keys of a round's models: the recogniser, and the fold models that mine. The seed is its own fold model.
/// </summary>
internal sealed record RoundModels(string Model, [property: JsonPropertyName("Judges")] string? FoldModels)
{
    public IReadOnlyList<string> FoldModelKeys() =>
        FoldModels is null ? [Model] : [$"{FoldModels}.0.onnx", $"{FoldModels}.1.onnx"];

    public static RoundModels Of(Round round) => new(round.ModelKey, round.FoldModelsKey);

    /// <summary>Which fold model scores a recording's first minute. It varies, so that short recordings are shared too.</summary>
    public static int FirstFold(string recording) => Convert.ToInt32(recording[^1..], 16) % 2;

    public static ModelFile Open(FileStore store, string key) => ModelFile.Open(store.PathOfIntact(key));

    /// <summary>Puts a model into the store, and gives its key. No path gives null.</summary>
    public static string? Put(FileStore store, string? path)
    {
        if (path is null)
        {
            return null;
        }

        var model = ModelFile.Open(path);
        var key = $"{model.Hash}.onnx";
        if (!store.IsIntact(key))
        {
            store.Write(key, file => file.Write(model.Bytes));
        }

        return key;
    }
}
