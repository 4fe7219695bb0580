using Mining.Speech.Audio;
using Mining.Speech.Models;

namespace Mining.Speech.LanguageId;

/// <summary>Tells which of the languages that it has learned some speech is in. Safe to share between threads.</summary>
public sealed class LanguageIdentifier : IDisposable
{
    private readonly FrameModel model;

    public LanguageIdentifier(ModelFile file, Device device)
    {
        model = new FrameModel(file, device);
        if (!model.Card.OfLanguages)
        {
            model.Dispose();
            throw new InputException(
                $"{file.Name}: this is not a language identifier. Train one with 'mining train --learn languages'.");
        }
    }

    public IReadOnlyList<string> Languages => model.Card.Languages;

    /// <summary>A code without its region or script: the identifier takes all varieties of a language for one.</summary>
    public static string LanguageOf(string code) => code.Trim().Split('-', '_')[0].ToLowerInvariant();

    /// <summary>
    /// What each frame's outputs count for in a stretch of so many. Neighbouring frames say much the same, so the evidence grows
    /// only with the root of the length.
    /// </summary>
    public static float WeightOfFrame(int frames) => 1 / MathF.Sqrt(16f * Math.Max(1, frames));

    public bool Knows(string code) => Languages.Contains(LanguageOf(code));

    /// <summary>The probability of each language in a whole clip.</summary>
    public LanguagePosteriors Of(IEnumerable<float[]> blocks) => Of(Features.Of(Filterbank.Of(blocks)), 0, int.MaxValue);

    /// <summary>Null if it has not learned the language to mine: it would then tag every segment wrongly.</summary>
    internal LanguageFilter? GateFor(string code, Matrix energies, long origin) =>
        Knows(code) ? new LanguageFilter(this, code, Features.Of(energies), origin) : null;

    internal LanguagePosteriors Of(Matrix features, int start, int end)
    {
        var outputs = model.Run(features, Math.Min(start, features.Rows), Math.Min(end, features.Rows));
        var odds = new float[outputs.Columns];
        for (var frame = 0; frame < outputs.Rows; frame++)
        {
            TensorPrimitives.MultiplyAdd(outputs[frame], WeightOfFrame(outputs.Rows), odds, odds);
        }

        TensorPrimitives.Subtract(odds, TensorPrimitives.Max<float>(odds), odds);
        TensorPrimitives.SoftMax(odds, odds);
        return new LanguagePosteriors(Languages.Zip(odds).ToDictionary());
    }

    public void Dispose() => model.Dispose();
}
