using System.Runtime.InteropServices;
using Google.Protobuf;
using Onnx;
using static Onnx.TensorProto.Types;

namespace Mining.Speech.Models;

/// <summary>
/// Rewrites one of our networks so that the first product of each block, three quarters of its work, is one of bytes. Stored
/// models keep their floats, which training goes on from.
/// </summary>
internal static class EightBits
{
    private const string Contributed = "com.microsoft";

    // The inputs are normalised, so one scale suits them all, and a frame's result does not depend on its window.
    private const float InputStep = 1 / 18f;
    private const byte InputZero = 128;

    // With seven bits, two products still fit the 16 bits in which AVX2 adds them.
    private const int MostWeight = 63;

    public static ModelFile Of(ModelFile file)
    {
        ModelProto model;
        try
        {
            model = ModelProto.Parser.ParseFrom(file.Bytes);
        }
        catch (InvalidProtocolBufferException)
        {
            // ONNX Runtime tells what is wrong with it.
            return file;
        }

        if (model.Graph is not { } graph || !model.MetadataProps.Any(pair => pair.Key == ModelCard.MetadataKey))
        {
            return file;
        }

        graph.Initializer.Add(Tensor("bytes.step", DataType.Float, BitConverter.GetBytes(InputStep)));
        graph.Initializer.Add(Tensor("bytes.zero", DataType.Uint8, [InputZero]));
        var nodes = graph.Node.SelectMany(node => Rewritten(node, graph)).ToList();
        graph.Node.Clear();
        graph.Node.Add(nodes);
        model.OpsetImport.Add(new OperatorSetIdProto { Domain = Contributed, Version = 1 });
        return new ModelFile(file.Name, model.ToByteArray());
    }

    private static NodeProto[] Rewritten(NodeProto node, GraphProto graph)
    {
        if (node is not { OpType: "Gemm", Input: [var input, var name, var bias] }
            || !name.EndsWith(".in.weights", StringComparison.Ordinal))
        {
            return [node];
        }

        var floats = graph.Initializer.First(tensor => tensor.Name == name);
        var (weights, steps) = Rounded(MemoryMarshal.Cast<byte, float>(floats.RawData.Span), (int)floats.Dims[1]);
        graph.Initializer.Remove(floats);
        graph.Initializer.Add(Tensor(name, DataType.Int8, MemoryMarshal.AsBytes(weights.AsSpan()), [.. floats.Dims]));
        graph.Initializer.Add(Tensor($"{name}.steps", DataType.Float, MemoryMarshal.AsBytes(steps.AsSpan()), steps.Length));
        return
        [
            new() { OpType = "QuantizeLinear", Input = { input, "bytes.step", "bytes.zero" }, Output = { $"{name}.input" } },
            new()
            {
                OpType = "MatMulIntegerToFloat",
                Domain = Contributed,
                Input = { $"{name}.input", name, "bytes.step", $"{name}.steps", "bytes.zero", "", bias },
                Output = { node.Output },
            },
        ];
    }

    /// <summary>Each column has a step of its own.</summary>
    private static (sbyte[] Weights, float[] Steps) Rounded(ReadOnlySpan<float> values, int columns)
    {
        var (weights, steps) = (new sbyte[values.Length], new float[columns]);
        Array.Fill(steps, 1e-12f);
        for (var row = 0; row < values.Length; row += columns)
        {
            for (var column = 0; column < columns; column++)
            {
                steps[column] = float.MaxNative(steps[column], Math.Abs(values[row + column]) / MostWeight);
            }
        }

        for (var row = 0; row < values.Length; row += columns)
        {
            for (var column = 0; column < columns; column++)
            {
                weights[row + column] = (sbyte)MathF.Round(values[row + column] / steps[column]);
            }
        }

        return (weights, steps);
    }

    private static TensorProto Tensor(string name, DataType type, ReadOnlySpan<byte> bytes, params long[] shape) =>
        new() { Name = name, DataType = (int)type, Dims = { shape }, RawData = ByteString.CopyFrom(bytes) };
}
