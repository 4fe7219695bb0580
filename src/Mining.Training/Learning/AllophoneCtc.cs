using Mining.Speech;
using Mining.Speech.Models;
using Mining.Text.Pronunciation;

namespace Mining.Training.Learning;

/// <summary>
/// CTC over universal phones. A phone that a clip's language lacks counts as an allophone of the nearest that it has, as it will
/// in recognition, so the model need not learn which language it is given.
/// </summary>
internal static class AllophoneCtc
{
    // Some clips train their exact phones. Otherwise a rare phone would stay as likely as its common neighbour.
    private const int ExactEvery = 4;

    public static Objective Over(PhoneSet phones, IEnumerable<TrainingClip> clips)
    {
        var classes = clips.GroupBy(clip => clip.Language).ToDictionary(
            language => language.Key, language => phones.InventoryOf(language.SelectMany(clip => clip.Phones)).LabelsFor(phones));
        int[] exact = [.. Enumerable.Range(0, phones.Labels)];
        return (sequence, outputs) => sequence.Parts.Sum(part => Gradient(
            outputs.Slice(part.Start, part.End),
            part.Clip is { } clip && part.End % ExactEvery > 0 ? classes[clip.Language] : exact,
            phones.LabelsOf(part.Clip?.Phones ?? [])));
    }

    /// <summary>As <see cref="CtcGradient.Compute"/>, where all the outputs of one class stand for the same label.</summary>
    internal static double Gradient(Span<float> logits, int[] classes, int[] label)
    {
        var merged = PosteriorMapping.Merged(new Matrix(logits.ToArray(), classes.Length), classes);
        var gradient = new Matrix([.. merged.Values], merged.Columns);
        var loss = CtcGradient.Compute(gradient.Values, gradient.Columns, Array.ConvertAll(label, phone => classes[phone]));
        for (var frame = 0; frame < merged.Rows; frame++)
        {
            var row = logits.Slice(frame * classes.Length, classes.Length);
            Span<float> sums = merged[frame], ofClass = gradient[frame];
            for (var output = 0; output < row.Length; output++)
            {
                row[output] = ofClass[classes[output]] * MathF.Exp(Math.Max(-50, row[output] - sums[classes[output]]));
            }
        }

        return loss;
    }
}
