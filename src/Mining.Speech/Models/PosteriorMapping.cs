using Mining.Text.Pronunciation;

namespace Mining.Speech.Models;

/// <summary>Puts a model's log posteriors into other labels.</summary>
public static class PosteriorMapping
{
    private const float Negligible = -50;

    /// <summary>Two fold models' labels differ where an outside trainer chose them.</summary>
    public static Matrix Of(Matrix posteriors, PhoneSet from, PhoneSet to) => from.Phones.SequenceEqual(to.Phones)
        ? posteriors
        : Of(posteriors, [PhoneSet.Blank, .. to.Phones.Select(phone => from.LabelsOf(phone, [phone]).FirstOrDefault())]);

    /// <summary>Adds up the probabilities of the columns that share a class. Every class has a column.</summary>
    public static Matrix Merged(Matrix logs, int[] classes)
    {
        var (result, shares) = (new Matrix(logs.Rows, classes.Max() + 1), new float[classes.Length]);
        for (var frame = 0; frame < result.Rows; frame++)
        {
            var row = result[frame];
            var top = TensorPrimitives.Max<float>(logs[frame]);
            TensorPrimitives.Subtract(logs[frame], top, shares);
            TensorPrimitives.MaxNumber(shares, Negligible, shares);
            TensorPrimitives.Exp(shares, shares);
            for (var column = 0; column < classes.Length; column++)
            {
                row[classes[column]] += shares[column];
            }

            TensorPrimitives.Log(row, row);
            TensorPrimitives.Add(row, top, row);
        }

        return result;
    }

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
