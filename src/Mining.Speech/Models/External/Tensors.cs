using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;

namespace Mining.Speech.Models.External;

/// <summary>Makes the inputs that the families share.</summary>
internal static class Tensors
{
    public static OrtValue Of(float[] values, params long[] shape) => OrtValue.CreateTensorValueFromMemory(values, shape);

    /// <summary>One whole number throughout, in whichever type the exporter chose for this input.</summary>
    public static OrtValue Filled(NodeMetadata input, int value, params long[] shape)
    {
        OrtValue As<T>(T typed)
            where T : unmanaged =>
            OrtValue.CreateTensorValueFromMemory(
                Enumerable.Repeat(typed, (int)shape.Aggregate((a, b) => a * b)).ToArray(), shape);
        return input.ElementDataType switch
        {
            TensorElementType.Int32 => As(value),
            TensorElementType.Float => As((float)value),
            TensorElementType.Bool => As(value != 0),
            _ => As((long)value),
        };
    }

    /// <summary>The samples with zero mean and unit variance. The guard keeps silence silent.</summary>
    public static float[] Standardised(float[] samples, float guard)
    {
        var result = new float[samples.Length];
        TensorPrimitives.Subtract(samples, TensorPrimitives.Sum<float>(samples) / samples.Length, result);
        TensorPrimitives.Divide(
            result, MathF.Sqrt((TensorPrimitives.SumOfSquares<float>(result) / result.Length) + guard), result);
        return result;
    }
}
