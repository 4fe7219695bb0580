using System.Runtime.InteropServices;
using Google.Protobuf;
using Onnx;
using static Onnx.TensorProto.Types;

namespace Mining.Speech.Models;

/// <summary>
/// Rewrites one of our networks so that its blocks multiply bytes. Every scale follows from the weights alone, so a frame's
/// result does not depend on its window. Stored models keep their floats, which training goes on from.
/// </summary>
internal sealed class Int8Quantizer
{
    private const string Contributed = "com.microsoft";
    private const int Taps = 3;

    // A block's inputs are normalised, so one scale suits them all.
    private const float InputStep = 1 / 18f;
    private const byte InputZero = 128;

    // With seven bits, two products still fit the 16 bits in which AVX2 adds them.
    private const int MostWeight = 63;

    // A hidden unit is taken to reach so many times the length of its weights above its bias.
    private const float HiddenReach = 10;

    private readonly GraphProto graph;
    private readonly List<NodeProto> nodes;

    private Int8Quantizer(GraphProto graph) => (this.graph, nodes) = (graph, [.. graph.Node]);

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

        if (model.Graph is null || model.MetadataProps.FirstOrDefault(pair => pair.Key == ModelCard.MetadataKey) is not { } card)
        {
            return file;
        }

        var rewriting = new Int8Quantizer(model.Graph);
        foreach (var (block, dilation) in ModelCard.Parse(file.Name, card.Value).Shape.Dilations.Index())
        {
            rewriting.Rewrite($"block{block}", dilation);
        }

        rewriting.KeepWhatIsUsed();
        model.OpsetImport.Add(new OperatorSetIdProto { Domain = Contributed, Version = 1 });
        return new ModelFile(file.Name, model.ToByteArray());
    }

    /// <summary>Each column has a step of its own.</summary>
    private static (sbyte[] Weights, float[] Steps) Rounded(Matrix weights)
    {
        var (rounded, steps, columns) = (new sbyte[weights.Values.Length], new float[weights.Columns], weights.Columns);
        Array.Fill(steps, 1e-9f);
        for (var row = 0; row < rounded.Length; row += columns)
        {
            for (var column = 0; column < columns; column++)
            {
                steps[column] = float.MaxNative(steps[column], Math.Abs(weights.Values[row + column]) / MostWeight);
            }
        }

        for (var row = 0; row < rounded.Length; row += columns)
        {
            for (var column = 0; column < columns; column++)
            {
                rounded[row + column] = (sbyte)MathF.Round(weights.Values[row + column] / steps[column]);
            }
        }

        return (rounded, steps);
    }

    private static float[] HiddenSteps(Matrix weights, float[] bias)
    {
        var squares = new float[weights.Columns];
        for (var i = 0; i < weights.Rows; i++)
        {
            TensorPrimitives.MultiplyAdd<float>(weights[i], weights[i], squares, squares);
        }

        var reaches = squares.Zip(bias, (square, own) => Math.Max(1e-6f, own) + (HiddenReach * MathF.Sqrt(square)));
        return [.. reaches.Select(reach => reach / byte.MaxValue)];
    }

    /// <summary>From rows by tap and input, and a column for each unit, to what a convolution takes.</summary>
    private static sbyte[] ByUnitInputAndTap(sbyte[] weights, int units)
    {
        var (turned, rows) = (new sbyte[weights.Length], weights.Length / units);
        for (var row = 0; row < rows; row++)
        {
            var (tap, input) = Math.DivRem(row, rows / Taps);
            for (var unit = 0; unit < units; unit++)
            {
                turned[(unit * rows) + (input * Taps) + tap] = weights[(row * units) + unit];
            }
        }

        return turned;
    }

    private static AttributeProto Integers(string name, params long[] values) =>
        new() { Name = name, Type = AttributeProto.Types.AttributeType.Ints, Ints = { values } };

    /// <summary>One convolution is the splice, the first product and, as a byte has no sign, the rectifier.</summary>
    private void Rewrite(string block, int dilation)
    {
        NodeProto? Product(string layer) =>
            nodes.Find(node => node is { OpType: "Gemm", Input: [_, var weights, _] } && weights == $"{block}.{layer}.weights");
        if (Product("in") is not { } first || Product("out") is not { } second
            || nodes.Find(node => node.Output.Contains(first.Input[0])) is not { OpType: "Concat", Input: [_, var normal, _] })
        {
            return;
        }

        var (inner, bias, outer) = (Floats(first.Input[1]), Floats(first.Input[2]).Values, Floats(second.Input[1]));
        var hiddenSteps = HiddenSteps(inner, bias);
        for (var unit = 0; unit < outer.Rows; unit++)
        {
            TensorPrimitives.Multiply(outer[unit], hiddenSteps[unit], outer[unit]);
        }

        var ((innerBytes, innerSteps), (outerBytes, outerSteps)) = (Rounded(inner), Rounded(outer));
        var (step, zero) = (Constant(DataType.Float, [InputStep]), Constant(DataType.Uint8, [InputZero]));
        var (one, none) = (Constant(DataType.Float, [1f]), Constant<byte>(DataType.Uint8, [0]));
        var (batch, units) = (Constant(DataType.Int64, [0L], 1), inner.Columns);
        int[] wholeBias = [.. bias.Zip(innerSteps, (own, weightStep) => (int)MathF.Round(own / weightStep / InputStep))];
        nodes.InsertRange(nodes.IndexOf(second),
        [
            new() { OpType = "QuantizeLinear", Input = { normal, step, zero }, Output = { $"{block}.bytes" } },
            new() { OpType = "Unsqueeze", Input = { $"{block}.bytes", batch }, Output = { $"{block}.batch" } },
            new()
            {
                OpType = "QLinearConv",
                Domain = Contributed,
                Input =
                {
                    $"{block}.batch", step, zero,
                    Constant(DataType.Int8, ByUnitInputAndTap(innerBytes, units), units, inner.Rows / Taps, Taps),
                    Constant(DataType.Float, [.. innerSteps.Zip(hiddenSteps, (own, hidden) => own / hidden)], units),
                    Constant<sbyte>(DataType.Int8, [0]), one, none,
                    Constant(DataType.Int32, wholeBias, units),
                },
                Output = { $"{block}.convolved" },
                Attribute =
                {
                    Integers("dilations", dilation),
                    Integers("pads", dilation, dilation),
                    new AttributeProto { Name = "channels_last", Type = AttributeProto.Types.AttributeType.Int, I = 1 },
                },
            },
            new() { OpType = "Squeeze", Input = { $"{block}.convolved", batch }, Output = { $"{block}.hidden" } },
            new()
            {
                OpType = "MatMulIntegerToFloat",
                Domain = Contributed,
                Input =
                {
                    $"{block}.hidden", Constant(DataType.Int8, outerBytes, outer.Rows, outer.Columns), one,
                    Constant(DataType.Float, outerSteps, outer.Columns), none, "", second.Input[2],
                },
                Output = { second.Output },
            },
        ]);
        nodes.Remove(second);
    }

    private void KeepWhatIsUsed()
    {
        var (used, kept) = (graph.Output.Select(output => output.Name).ToHashSet(), new Stack<NodeProto>());
        foreach (var node in Enumerable.Reverse(nodes).Where(node => used.Overlaps(node.Output)))
        {
            used.UnionWith(node.Input);
            kept.Push(node);
        }

        var constants = graph.Initializer.Where(tensor => used.Contains(tensor.Name)).ToList();
        graph.Node.Clear();
        graph.Node.Add(kept);
        graph.Initializer.Clear();
        graph.Initializer.Add(constants);
    }

    private Matrix Floats(string name)
    {
        var tensor = graph.Initializer.First(tensor => tensor.Name == name);
        return new Matrix(MemoryMarshal.Cast<byte, float>(tensor.RawData.Span).ToArray(), (int)tensor.Dims[^1]);
    }

    private string Constant<T>(DataType type, T[] values, params long[] shape)
        where T : struct
    {
        var (name, bytes) = ($"bytes{graph.Initializer.Count}", ByteString.CopyFrom(MemoryMarshal.AsBytes(values.AsSpan())));
        graph.Initializer.Add(new TensorProto { Name = name, DataType = (int)type, Dims = { shape }, RawData = bytes });
        return name;
    }
}
