using System.Runtime.InteropServices;
using System.Text.Json;
using Google.Protobuf;
using Mining.Speech.Models;
using Mining.Text.Pronunciation;
using Onnx;

namespace Mining.Fixtures;

/// <summary>
/// One of our own models in the signature of another trainer's export. The graph works out our features from what that family is
/// fed, and gives its tokens at that family's frame rate, so it really hears.
/// </summary>
internal sealed class ExportedModel
{
    private const int Bands = 40;
    private const int Bins = 257;

    private readonly ModelProto model;
    private readonly List<NodeProto> nodes = [];
    private readonly string[] tokens;
    private int names;

    /// <param name="own">The model inside.</param>
    /// <param name="tokenOf">The token of each of its phones. Several may share one.</param>
    private ExportedModel(ModelFile own, Func<string, string>? tokenOf)
    {
        model = ModelProto.Parser.ParseFrom(own.Bytes);
        tokens = [.. ModelCard.Parse(own.Name, model.MetadataProps[0].Value).Phones.Select(tokenOf ?? (phone => phone))];
        model.MetadataProps.Clear();
        model.Graph.Input.Clear();
        model.Graph.Output.Clear();
    }

    private static PhoneSet Finnish { get; } = new("a e i o u y æ ø p b t d k ɡ f v s h m n l r j".Split(' '));

    /// <summary>Finnish is written nearly as it is said, so with these names the seed is a model of its letters.</summary>
    public static string FinnishLetter(string phone) => Finnish.Phones[Finnish.LabelOf(phone) - 1] switch
    {
        "ø" => "ö",
        "æ" => "ä",
        "ɡ" => "g",
        var same => same,
    };

    public static string Wav2Vec2(string folder, ModelFile own, Func<string, string>? tokenOf = null, int hops = 2)
    {
        var export = new ExportedModel(own, tokenOf);
        string[] vocabulary = ["<s>", "</s>", "<unk>", "|", .. export.tokens.Distinct(), "[PAD]"];
        export.Input("input_values", TensorProto.Types.DataType.Float, -1, -1);
        export.Input("attention_mask", TensorProto.Types.DataType.Int64, -1, -1);
        var heard = export.Op("Mul", ["input_values", export.Op("Cast", ["attention_mask"], ("to", 1))]);
        export.Finish(export.OfWaveform(heard), vocabulary, vocabulary.Length - 1, hops, "logits");
        export.Save(Path.Combine(folder, "onnx"));
        File.WriteAllText(
            Path.Combine(folder, "vocab.json"),
                JsonSerializer.Serialize(vocabulary.Index().ToDictionary(t => t.Item, t => t.Index)));
        File.WriteAllText(Path.Combine(folder, "preprocessor_config.json"), """{"do_normalize": true, "sampling_rate": 16000}""");
        return folder;
    }

    /// <summary>Beside every token stands a Georgian letter that is likelier, as when a model mistakes the language.</summary>
    public static string Omnilingual(string folder, ModelFile own, Func<string, string> tokenOf)
    {
        var export = new ExportedModel(own, tokenOf);
        var twins = export.tokens.Distinct().Select((token, at) => (Twin: $"{(char)('ა' + at)}", token)).ToDictionary();
        string[] vocabulary = ["<s>", "<pad>", "</s>", "<unk>", " ", .. twins.Keys, .. twins.Values];
        export.Input("x", TensorProto.Types.DataType.Float, -1, -1);
        export.Finish(export.OfWaveform("x"), vocabulary, 0, 2, "logits", twins);
        WriteTokens(folder, vocabulary);
        return export.Save(folder);
    }

    public static string Nemo(string folder, ModelFile own, Func<string, string>? tokenOf = null, int hops = 4)
    {
        // About the deviation of a band's log energy, which NeMo divides by.
        const float Spread = 3.5f;
        var export = new ExportedModel(own, tokenOf);
        string[] vocabulary = ["<unk>", .. export.tokens.Distinct(), "<blk>"];
        export.Input("audio_signal", TensorProto.Types.DataType.Float, -1, 80, -1);
        export.Input("length", TensorProto.Types.DataType.Int64, -1);
        var mel = export.Op("Slice", ["audio_signal", export.Integers(0), "length", export.Integers(2)]);
        double[] centres = [.. Enumerable.Range(1, 80).Select(band => band * 45.2456 / 81)
            .Select(mels => mels < 15 ? mels * 200 / 3 : 1000 * Math.Pow(6.4, (mels - 15) / 27))];
        var mix = export.Floats(
            Bands, 80, (band, from) => Spread * Triangle(band, centres[from]) / centres.Sum(hertz => Triangle(band, hertz)));
        export.Finish(export.Op("MatMul", [mix, mel]), vocabulary, vocabulary.Length - 1, hops, "logprobs");
        export.model.MetadataProps.Add(new StringStringEntryProto { Key = "normalize_type", Value = "per_feature" });
        export.model.MetadataProps.Add(new StringStringEntryProto { Key = "subsampling_factor", Value = $"{hops}" });
        WriteTokens(folder, vocabulary);
        return export.Save(folder);
    }

    private static void WriteTokens(string folder, string[] vocabulary) => File.WriteAllLines(
        Path.Combine(Directory.CreateDirectory(folder).FullName, "tokens.txt"),
            vocabulary.Select((token, id) => $"{token} {id}"));

    private static double Triangle(int band, double hertz)
    {
        static double Edge(int index) => (760 * Math.Pow(8300.0 / 760, index / (Bands + 1.0))) - 700;
        var (low, peak, high) = (Edge(band), Edge(band + 1), Edge(band + 2));
        return Math.Max(0, Math.Min((hertz - low) / (peak - low), (high - hertz) / (high - peak)));
    }

    /// <summary>Log mel energies by batch, band and hop.</summary>
    private string OfWaveform(string samples)
    {
        var waves = Floats(2 * Bins, 400, (row, at) => Math.Pow(Math.Sin(Math.PI * (at + 0.5) / 400), 2)
            * Math.Cos((Math.Tau * (row % Bins) * at / 512) + (row / Bins * Math.PI / 2)));
        var parts = Op(
            "Conv", [Op("Unsqueeze", [samples, Integers(1)]), Op("Unsqueeze", [waves, Integers(1)])],
            ("strides", new long[] { 160 }), ("pads", new long[] { 120, 120 }));
        var energies = Op(
            "MatMul", [Floats(Bands, 2 * Bins, (band, row) => Triangle(band, row % Bins * 31.25)), Op("Mul", [parts, parts])]);
        return Op("Log", [Op("Add", [energies, Floats(1, 1, (_, _) => 1e-5)])]);
    }

    private void Finish(
        string mel, string[] vocabulary, int blank, int hops, string output, Dictionary<string, string>? twins = null)
    {
        var mean = Op("AveragePool", [mel], ("kernel_shape", new long[] { 301 }), ("pads", new long[] { 150, 150 }));
        var centred = Op("Mul", [Op("Sub", [mel, mean]), Floats(1, 1, (_, _) => 0.3)]);
        var thirds = Enumerable.Range(0, 3).Select(hop => Op("Slice", [
            centred, Integers(hop), Integers(hop == 2 ? long.MaxValue : hop - 2), Integers(2), Integers(3)]));
        var stacked = Op("Transpose", [Op("Squeeze", [Op("Concat", [.. thirds], ("axis", 1)), Integers(0)])]);
        nodes.Add(new NodeProto { OpType = "Identity", Input = { stacked }, Output = { FrameModel.Input } });
        nodes.AddRange(model.Graph.Node);

        var layout = Floats(vocabulary.Length, tokens.Length + 1, (token, label) =>
            label == 0 ? (token == blank ? 1 : 1e-9)
            : vocabulary[token] == tokens[label - 1] ? (twins is null ? 1 : 0.1)
            : twins?.GetValueOrDefault(vocabulary[token]) == tokens[label - 1] ? 0.9
            : 1e-9);
        var shares = Op("MatMul", [layout, Op("Transpose", [Op("Exp", [FrameModel.Output])])]);
        var byHop = Op("Reshape",
            [Op("Tile", [Op("Unsqueeze", [shares, Integers(2)]), Integers(1, 1, 3)]), Integers(1, vocabulary.Length, -1)]);

        // A frame holds any token of its hops, and is blank only as far as all of them are.
        var signs = Floats(vocabulary.Length, 1, (token, _) => token == blank ? -1 : 1);
        var pooled = Op(
            "MaxPool", [Op("Mul", [byHop, signs])], ("kernel_shape", new long[] { hops }), ("strides", new long[] { hops }));
        var logs = Op("Transpose", [Op("Log", [Op("Mul", [pooled, signs])])], ("perm", new long[] { 0, 2, 1 }));
        nodes.Add(new NodeProto { OpType = "LogSoftmax", Input = { logs }, Output = { output } });
        model.Graph.Output.Add(Value(output, TensorProto.Types.DataType.Float, [-1, -1, vocabulary.Length]));
        model.Graph.Node.Clear();
        model.Graph.Node.AddRange(nodes);
    }

    private string Save(string folder)
    {
        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, "model.onnx");
        File.WriteAllBytes(path, model.ToByteArray());
        return path;
    }

    private void Input(string name, TensorProto.Types.DataType type, params long[] shape) =>
        model.Graph.Input.Add(Value(name, type, shape));

    private ValueInfoProto Value(string name, TensorProto.Types.DataType type, long[] shape)
    {
        var dimensions = shape.Select(length => length < 0
            ? new TensorShapeProto.Types.Dimension { DimParam = $"d{names++}" }
            : new TensorShapeProto.Types.Dimension { DimValue = length });
        return new()
        {
            Name = name,
            Type = new() { TensorType = new() { ElemType = (int)type, Shape = new() { Dim = { dimensions } } } }
        };
    }

    private string Op(string type, string[] inputs, params (string Name, object Value)[] attributes)
    {
        var node = new NodeProto { OpType = type, Input = { inputs }, Output = { $"w{names++}" } };
        node.Attribute.Add(attributes.Select(pair => pair.Value is long[] values
            ? new AttributeProto { Name = pair.Name, Type = AttributeProto.Types.AttributeType.Ints, Ints = { values } }
            : new AttributeProto { Name = pair.Name, Type = AttributeProto.Types.AttributeType.Int, I = (int)pair.Value }));
        nodes.Add(node);
        return node.Output[0];
    }

    private string Integers(params long[] values) =>
        Constant(TensorProto.Types.DataType.Int64, MemoryMarshal.AsBytes(values.AsSpan()), values.Length);

    private string Floats(int rows, int columns, Func<int, int, double> value)
    {
        float[] values = [.. Enumerable.Range(0, rows * columns).Select(at => (float)value(at / columns, at % columns))];
        return Constant(TensorProto.Types.DataType.Float, MemoryMarshal.AsBytes(values.AsSpan()), rows, columns);
    }

    private string Constant(TensorProto.Types.DataType type, ReadOnlySpan<byte> bytes, params long[] shape)
    {
        var tensor =
            new TensorProto
            {
                Name = $"w{names++}",
                DataType = (int)type,
                Dims = { shape },
                RawData = ByteString.CopyFrom(bytes)
            };
        model.Graph.Initializer.Add(tensor);
        return tensor.Name;
    }
}
