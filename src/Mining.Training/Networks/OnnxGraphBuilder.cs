using System.Runtime.InteropServices;
using Google.Protobuf;
using Onnx;

namespace Mining.Training.Networks;

/// <summary>Builds an ONNX graph of float matrices. A value is known by its name.</summary>
internal sealed class OnnxGraphBuilder
{
    private const int Opset = 17;
    private const int Float = (int)TensorProto.Types.DataType.Float;

    private readonly GraphProto graph = new() { Name = "mining" };
    private readonly Dictionary<string, string> outputNames = [];
    private int values;

    /// <param name="shape">Its shape, with -1 for a length that varies.</param>
    public string Input(string name, params long[] shape)
    {
        graph.Input.Add(Describe(name, shape));
        return name;
    }

    /// <summary>A value's first output takes its place in the model, which spares a copy.</summary>
    public void Output(string name, string value, params long[] shape)
    {
        if (!outputNames.TryAdd(value, name))
        {
            graph.Node.Add(new NodeProto { OpType = "Identity", Input = { value }, Output = { name } });
        }

        graph.Output.Add(Describe(name, shape));
    }

    public string Constant(string name, ReadOnlySpan<float> values, params long[] shape)
    {
        var bytes = ByteString.CopyFrom(MemoryMarshal.AsBytes(values));
        graph.Initializer.Add(
            new TensorProto { Name = name, DataType = Float, Dims = { shape }, RawData = bytes });
        return name;
    }

    public string Constant(params float[] values) => Constant(NewName(), values, values.Length);

    public string Integers(params long[] values)
    {
        var tensor =
            new TensorProto { Name = NewName(), DataType = (int)TensorProto.Types.DataType.Int64, Dims = { values.Length } };
        tensor.Int64Data.Add(values);
        graph.Initializer.Add(tensor);
        return tensor.Name;
    }

    public string Op(string type, params string[] inputs) => Op(type, inputs, []);

    public string Op(string type, string[] inputs, (string Name, object Value)[] attributes) =>
        Op(type, inputs, attributes, 1)[0];

    public string[] Op(string type, string[] inputs, (string Name, object Value)[] attributes, int outputs)
    {
        string[] names = [.. Enumerable.Range(0, outputs).Select(_ => NewName())];
        var node = new NodeProto { OpType = type, Input = { inputs }, Output = { names } };
        node.Attribute.Add(attributes.Select(Attribute));
        graph.Node.Add(node);
        return names;
    }

    /// <summary>Row t of the result is row t + <paramref name="by"/> of the value, or zeros beyond its ends.</summary>
    public string Shift(string value, int by) =>
        Op("Slice", Op("Pad", value, Integers(Math.Max(0, -by), 0, Math.Max(0, by), 0)), Integers(Math.Max(0, by)),
            Integers(by < 0 ? by : long.MaxValue));

    public byte[] ToModel(params (string Key, string Value)[] metadata) => new ModelProto
    {
        IrVersion = 8,
        ProducerName = "mining",
        OpsetImport = { new OperatorSetIdProto { Version = Opset } },
        MetadataProps = { metadata.Select(pair => new StringStringEntryProto { Key = pair.Key, Value = pair.Value }) },
        Graph = WithOutputNames(),
    }.ToByteArray();

    private static AttributeProto Attribute((string Name, object Value) pair) => pair.Value switch
    {
        int value => new() { Name = pair.Name, Type = AttributeProto.Types.AttributeType.Int, I = value },
        float value => new() { Name = pair.Name, Type = AttributeProto.Types.AttributeType.Float, F = value },
        long[] values => new() { Name = pair.Name, Type = AttributeProto.Types.AttributeType.Ints, Ints = { values } },
        _ => throw new ArgumentException($"'{pair.Name}' has no ONNX attribute type.", nameof(pair)),
    };

    private static ValueInfoProto Describe(string name, long[] shape)
    {
        var dimensions = shape.Select(length => length < 0
            ? new TensorShapeProto.Types.Dimension { DimParam = "frames" }
            : new TensorShapeProto.Types.Dimension { DimValue = length });
        var tensor = new TypeProto.Types.Tensor { ElemType = Float, Shape = new() { Dim = { dimensions } } };
        return new ValueInfoProto { Name = name, Type = new TypeProto { TensorType = tensor } };
    }

    private GraphProto WithOutputNames()
    {
        foreach (var names in graph.Node.SelectMany(node => new[] { node.Input, node.Output }))
        {
            for (var i = 0; i < names.Count; i++)
            {
                names[i] = outputNames.GetValueOrDefault(names[i], names[i]);
            }
        }

        return graph;
    }

    private string NewName() => $"v{values++}";
}
