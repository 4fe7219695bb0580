using Microsoft.ML.OnnxRuntime;
using Mining.Speech.Models;
using Mining.Training.Networks;

namespace Mining.Training.Learning;

/// <summary>
/// Evens out the singular values of a layer's matrix by the quintic Newton-Schulz iteration, on the smaller of its two Gram
/// matrices. Safe to share between threads.
/// </summary>
internal sealed class NewtonSchulz : IDisposable
{
    private const int Iterations = 4;
    private const float Linear = 3.4445f, Cubic = -4.775f, Quintic = 2.0315f;

    private readonly Dictionary<(int, int), InferenceSession> sessions;
    private readonly ThreadLocal<Dictionary<(int, int), AlignedMatrix[]>> buffers = new(() => []);

    /// <param name="usesOnnx">Whether ONNX Runtime multiplies, and not <see cref="MatrixProduct"/>.</param>
    public NewtonSchulz(IEnumerable<Layer> layers, Device device, bool usesOnnx) =>
        sessions = layers.Where(_ => usesOnnx).Select(layer => (layer.Inputs, layer.Outputs)).Distinct()
            .ToDictionary(shape => shape, shape => OnnxSessions.Open(Graph(shape.Inputs, shape.Outputs), device));

    /// <summary>The multiplications and additions of the matrix products that a layer takes.</summary>
    public static double Operations(Layer layer)
    {
        double small = Math.Min(layer.Inputs, layer.Outputs), large = Math.Max(layer.Inputs, layer.Outputs);
        return Iterations * 2 * small * small * (small + (2 * large));
    }

    /// <summary>Works in place, on a matrix whose norm is at most one.</summary>
    public void Apply(Layer layer, Memory<float> matrix)
    {
        if (!sessions.TryGetValue((layer.Inputs, layer.Outputs), out var session))
        {
            Iterate(matrix.Span, layer.Inputs, layer.Outputs);
            return;
        }

        using var options = new RunOptions();
        using var input =
            OrtValue.CreateTensorValueFromMemory(OrtMemoryInfo.DefaultInstance, matrix, [layer.Inputs, layer.Outputs]);
        using var result = session.Run(options, ["x"], [input], ["y"]);
        result[0].GetTensorDataAsSpan<float>().CopyTo(matrix.Span);
    }

    public void Dispose()
    {
        buffers.Dispose();
        foreach (var session in sessions.Values)
        {
            session.Dispose();
        }
    }

    private static byte[] Graph(int rows, int columns)
    {
        var graph = new OnnxGraphBuilder();
        var x = graph.Input("x", rows, columns);
        var tall = rows > columns;
        for (var i = 0; i < Iterations; i++)
        {
            var gram = graph.Op("Gemm", [x, x], [(tall ? "transA" : "transB", 1)]);
            var polynomial = graph.Op("Gemm", [gram, gram, gram], [("alpha", Quintic), ("beta", Cubic)]);
            x = graph.Op("Gemm", tall ? [x, polynomial, x] : [polynomial, x, x], [("beta", Linear)]);
        }

        graph.Output("y", x, rows, columns);
        return graph.ToModel();
    }

    private static void Copy(ReadOnlySpan<float> from, int rows, Span<float> to, bool transposes)
    {
        if (!transposes)
        {
            from.CopyTo(to);
            return;
        }

        for (int row = 0, columns = from.Length / rows; row < rows; row++)
        {
            for (var column = 0; column < columns; column++)
            {
                to[(column * rows) + row] = from[(row * columns) + column];
            }
        }
    }

    /// <summary>A wide matrix is transposed for the time.</summary>
    private void Iterate(Span<float> matrix, int rows, int columns)
    {
        var (large, small) = (Math.Max(rows, columns), Math.Min(rows, columns));
        var own = buffers.Value!.GetValueOrDefault((large, small))
            ?? (buffers.Value![(large, small)] = [new(large, small), new(large, small), new(small, small), new(small, small)]);
        var (x, next, gram, polynomial) = (own[0], own[1], own[2], own[3]);
        Copy(matrix, rows, x.From(0), transposes: rows < columns);
        for (var i = 0; i < Iterations; i++, (x, next) = (next, x))
        {
            MatrixProduct.Multiply(LeftFactor.Transposed(x, 0, large), RightFactor.Of(x), gram.From(0));
            MatrixProduct.Multiply(LeftFactor.Of(gram), RightFactor.Of(gram), polynomial.From(0));
            for (var row = 0; row < small; row++)
            {
                TensorPrimitives.Multiply(polynomial[row], Quintic, polynomial[row]);
                TensorPrimitives.MultiplyAdd(gram[row], Cubic, polynomial[row], polynomial[row]);
                polynomial[row][row] += Linear;
            }

            MatrixProduct.Multiply(LeftFactor.Of(x), RightFactor.Of(polynomial), next.From(0));
        }

        Copy(x.From(0), large, matrix, transposes: rows < columns);
    }
}
