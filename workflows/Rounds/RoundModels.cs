using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Speech.Models;

namespace Mining.Workflows.Rounds;

/// <summary>The keys of a round's models: the recogniser, and the judges that mine. The seed is its own judge.</summary>
internal sealed record RoundModels(string Model, string? Judges)
{
    public IReadOnlyList<string> JudgeKeys() => Judges is null ? [Model] : [$"{Judges}.0.onnx", $"{Judges}.1.onnx"];

    public static RoundModels Of(Round round) => new(round.ModelKey, round.JudgesKey);

    /// <summary>Which judge hears a recording's first minute. It varies, so that short recordings are shared too.</summary>
    public static int FirstJudge(string recording) => Convert.ToInt32(recording[^1..], 16) % 2;

    public static ModelFile Open(FileStore store, string key) => ModelFile.Open(store.PathOf(key));
}
