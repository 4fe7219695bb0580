using System.Runtime.InteropServices;
using Google.Protobuf;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Text.Pronunciation;
using Onnx;

namespace Mining.Training.Networks;

/// <summary>A network's weights, in one flat array that the optimiser changes in place.</summary>
internal sealed class Network
{
    private Network(NetworkShape shape, int head = 0)
    {
        Shape = shape;
        Layers = Layer.Of(shape);
        Values = new float[HeadOffset + head];
    }

    public NetworkShape Shape { get; }

    public Layer[] Layers { get; }

    public float[] Values { get; }

    public int HeadOffset => Layers[^1].End;

    /// <summary>Weights that belong to the loss: they are learned with the rest, and left out of the saved model.</summary>
    public Span<float> Head => Values.AsSpan(HeadOffset);

    public static Network Fresh(NetworkShape shape, Random random, int head = 0)
    {
        var network = new Network(shape, head);
        foreach (var layer in network.Layers)
        {
            // Blocks begin as small corrections, so that a deep stack learns from its first step.
            var gain = layer.Name.EndsWith(".out", StringComparison.Ordinal) || layer == network.Layers[^1] ? 0.3 : 1;
            for (var i = layer.Offset; i < layer.BiasOffset; i++)
            {
                network.Values[i] = (float)(random.Between(-1, 1) * gain * Math.Sqrt(3.0 / layer.Inputs));
            }
        }

        foreach (ref var weight in network.Head)
        {
            weight = (float)random.Between(-0.1, 0.1);
        }

        return network;
    }

    public static (Network Network, ModelCard Card) Read(ModelFile file)
    {
        ModelProto model;
        try
        {
            model = ModelProto.Parser.ParseFrom(file.Bytes);
        }
        catch (InvalidProtocolBufferException error)
        {
            throw new InputException($"{file.Name}: this is not an ONNX model.", error);
        }

        var card =
            ModelCard.Parse(file.Name, model.MetadataProps.FirstOrDefault(pair => pair.Key == ModelCard.MetadataKey)?.Value);
        var network = new Network(card.Shape);
        var tensors = model.Graph.Initializer.ToDictionary(tensor => tensor.Name, tensor => tensor.RawData);
        foreach (var layer in network.Layers)
        {
            MemoryMarshal.Cast<byte, float>(tensors[layer.Weights].Span).CopyTo(network.Values.AsSpan(layer.Offset));
            MemoryMarshal.Cast<byte, float>(tensors[layer.Bias].Span).CopyTo(network.Values.AsSpan(layer.BiasOffset));
        }

        return (network, card);
    }

    /// <summary>
    /// The same network with other output layers, each made from an old one that begins at <c>First</c>. A phone begins as its
    /// nearest old one, and those who share one share its probability.
    /// </summary>
    public Network WithPhones(IEnumerable<(int First, PhoneSet Old, PhoneSet New)> layers)
    {
        var outputs = (
            from layer in layers
            let parents = layer.Old.LabelsOf(layer.New.Phones).Prepend(PhoneSet.Blank).ToArray()
            from parent in parents
            select (Parent: layer.First + parent, Heirs: parents.Count(other => other == parent))).ToList();
        var network = new Network(Shape with { Outputs = outputs.Count });
        var (from, to) = (Layers[^1], network.Layers[^1]);
        Values.AsSpan(0, from.Offset).CopyTo(network.Values);
        foreach (var (label, (parent, heirs)) in outputs.Index())
        {
            for (var row = 0; row <= to.Inputs; row++)
            {
                network.Values[to.Offset + (row * to.Outputs) + label] = Values[from.Offset + (row * from.Outputs) + parent];
            }

            network.Values[to.BiasOffset + label] -= MathF.Log(heirs);
        }

        return network;
    }
}
