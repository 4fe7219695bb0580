using System.Numerics.Tensors;
using Google.Protobuf;
using Mining.Speech.Audio;
using Mining.Speech.Models;
using Mining.Speech.Speakers;
using Onnx;

namespace Mining.Speech.Tests.Speakers;

/// <summary>Small models with the signatures of other toolkits' exports. Each gives the greatest value of every band.</summary>
public sealed class UtteranceEmbeddingModelTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    // The band whose peak is nearest 2 kHz: (mel(2000) - mel(20)) / (mel(8000) - mel(20)) * 81 - 1 is 41.97 on Kaldi's scale,
    // and 25.08 / 45.25 * 81 - 1 is 43.9 on Slaney's.
    [Theory]
    [InlineData("feats", 42)]
    [InlineData("x", 42)]
    [InlineData("audio_signal", 44)]
    public void A_tone_stands_out_in_the_band_where_its_toolkit_has_it(string input, int band)
    {
        var random = new Random(1);
        float[] sound = [.. Enumerable.Range(0, 20 * AudioFile.Rate).Select(i =>
            (0.01f * (random.NextSingle() - 0.5f)) + (i / 800 == 300 ? 0.01f * MathF.Sin(MathF.PI * (i % 8) / 4) : 0))];
        using var model = new SpeakerEmbeddingModel(folder.Write("model.onnx", Model(input)), Device.Cpu);
        var speakers = model.Embed([sound], Filterbank.Of([sound]));

        var (with, without) = (speakers.Of(340..660), speakers.Of(0..320));

        Assert.Equal((80, band), (with.Length, Array.IndexOf(with, with.Max())));
        Assert.True(with[band] > 1.5 * without[band]);
        Assert.Equal(1, TensorPrimitives.Norm(speakers.Of(665..670)), 1e-4);
    }

    [Fact]
    public void A_model_for_another_rate_is_refused() =>
        Assert.Contains("16 kHz", Refusal(Model("feats", rate: "8000")), StringComparison.Ordinal);

    [Fact]
    public void A_model_of_another_kind_is_refused()
    {
        Assert.Contains("WeSpeaker", Refusal(Model("feats", keepsTime: true)), StringComparison.Ordinal);
        Assert.Contains("not a speaker embedding model", Refusal(ModelFile.Seed.Bytes), StringComparison.Ordinal);
        Assert.Contains("not an ONNX model", Refusal([.. "hello"u8]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_key_follows_the_bytes_and_not_the_name()
    {
        Assert.Equal(
            SpeakerEmbeddingModel.KeyOf(null), SpeakerEmbeddingModel.KeyOf(folder.Write("copy.onnx", ModelFile.Voices.Bytes)));
        Assert.NotEqual(
            SpeakerEmbeddingModel.KeyOf(null), SpeakerEmbeddingModel.KeyOf(folder.Write("copy.onnx", Model("feats"))));
    }

    private static byte[] Model(string input, string rate = "16000", bool keepsTime = false)
    {
        var isNemo = input == "audio_signal";
        AttributeProto[] attributes =
        [
            new() { Name = "axes", Type = AttributeProto.Types.AttributeType.Ints, Ints = { isNemo ? 2 : 1 } },
            new() { Name = "keepdims", Type = AttributeProto.Types.AttributeType.Int, I = keepsTime ? 1 : 0 },
        ];
        var graph = new GraphProto
        {
            Name = "test",
            Input = { isNemo ? Value(input, -1, 80, -1) : Value(input, -1, -1, 80) },
            Node = { new NodeProto { OpType = "ReduceMax", Input = { input }, Output = { "embs" }, Attribute = { attributes } } },
        };
        if (isNemo)
        {
            graph.Input.Add(Value("length", -1));
            graph.Input[1].Type.TensorType.ElemType = (int)TensorProto.Types.DataType.Int64;
            graph.Node.Add(new NodeProto { OpType = "Neg", Input = { "embs" }, Output = { "logits" } });
            graph.Output.Add(Value("logits", -1, 80));
        }

        graph.Output.Add(keepsTime ? Value("embs", -1, 1, 80) : Value("embs", -1, 80));
        return new ModelProto
        {
            IrVersion = 8,
            OpsetImport = { new OperatorSetIdProto { Version = 13 } },
            MetadataProps = { new StringStringEntryProto { Key = "sample_rate", Value = rate } },
            Graph = graph,
        }.ToByteArray();
    }

    private static ValueInfoProto Value(string name, params long[] shape)
    {
        var dimensions = shape.Select((length, i) => length < 0
            ? new TensorShapeProto.Types.Dimension { DimParam = $"axis{i}" }
            : new TensorShapeProto.Types.Dimension { DimValue = length });
        var tensor = new TypeProto.Types.Tensor
        {
            ElemType = (int)TensorProto.Types.DataType.Float,
            Shape = new() { Dim = { dimensions } },
        };
        return new ValueInfoProto { Name = name, Type = new TypeProto { TensorType = tensor } };
    }

    private string Refusal(byte[] model)
    {
        var path = folder.Write("model.onnx", model);
        var message = Assert.Throws<InputException>(() => new SpeakerEmbeddingModel(path, Device.Cpu)).Message;
        Assert.StartsWith($"{path}: ", message, StringComparison.Ordinal);
        return message;
    }
}
