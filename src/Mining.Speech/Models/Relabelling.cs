using System.Numerics.Tensors;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Models;

/// <summary>
/// Puts one judge's log probabilities into the other's labels, which differ where an outside trainer chose them.
/// </summary>
internal static class Relabelling
{
    public static Matrix Of(Matrix posteriors, PhoneSet from, PhoneSet to) => from.Phones.SequenceEqual(to.Phones)
        ? posteriors
        : Of(posteriors, [PhoneSet.Blank, .. to.Phones.Select(phone => from.LabelsOf(phone, [phone])[0])]);

    /// <summary>Some columns alone, scaled to add up to one.</summary>
    public static Matrix Of(Matrix posteriors, int[] columns)
    {
        var (result, shares) = (new Matrix(posteriors.Rows, columns.Length), new float[columns.Length]);
        for (var frame = 0; frame < result.Rows; frame++)
        {
            var row = result[frame];
            for (var label = 0; label < columns.Length; label++)
            {
                row[label] = posteriors[frame][columns[label]];
            }

            TensorPrimitives.Exp(row, shares);
            TensorPrimitives.Subtract(row, MathF.Log(TensorPrimitives.Sum<float>(shares) + float.Epsilon), row);
        }

        return result;
    }
}
