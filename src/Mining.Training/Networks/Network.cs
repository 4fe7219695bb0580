using System.Runtime.InteropServices;
using Google.Protobuf;
using Mining.Speech.Models;
using Mining.Text.Pronunciation;
using Onnx;

namespace Mining.Training.Networks;

/// <summary>A network's weights, in one flat array that the optimiser changes in place.</summary>
internal sealed class Network
{
    private const int BlanksForATone = 50;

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
    /// A network that computes the same, with more hidden units and blocks. What is new has random weights in and none out.
    /// </summary>
    public Network GrownTo(NetworkShape shape)
    {
        var grown = Fresh(shape with { Outputs = Shape.Outputs }, RandomDraws.For(0, -2));
        foreach (var to in grown.Layers)
        {
            if (to.Name.EndsWith(".out", StringComparison.Ordinal))
            {
                grown.Values.AsSpan(to.Offset..to.End).Clear();
            }

            if (Array.Find(Layers, layer => layer.Name == to.Name) is { } from)
            {
                for (var row = 0; row < from.Inputs; row++)
                {
                    Values.AsSpan(from.Offset + (row * from.Outputs), from.Outputs)
                        .CopyTo(grown.Values.AsSpan(to.Offset + (row * to.Outputs)));
                }

                Values.AsSpan(from.BiasOffset..from.End).CopyTo(grown.Values.AsSpan(to.BiasOffset));
            }
        }

        return grown;
    }

    /// <summary>
    /// The same network with other output layers, each made from an old one that begins at <c>First</c>. A phone begins as its
    /// nearest old one, and those who share one share its probability. A first tone begins as a rare blank.
    /// </summary>
    public Network WithPhones(IEnumerable<(int First, PhoneSet Old, PhoneSet New)> layers)
    {
        var outputs = (
            from layer in layers
            let parents = layer.Old.LabelsFor(layer.New)
            from label in Enumerable.Range(0, parents.Length)
            let heirs = parents[label] != PhoneSet.Blank ? parents.Count(other => other == parents[label])
                : label == PhoneSet.Blank ? 1 : BlanksForATone
            select (Parent: layer.First + parents[label], Heirs: heirs)).ToList();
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
