using Mining.Speech.Audio;
using Mining.Speech.Models;

namespace Mining.Training.Networks;

/// <summary>The network as ONNX graphs: the model that is saved, and the two passes of training.</summary>
internal static class NetworkGraphs
{
    public const string OutputGradient = "outputs.gradient";

    /// <summary>The model with its weights inside. A model of phones ends in log posteriors.</summary>
    public static byte[] Model(Network network, ModelCard card)
    {
        var graph = new OnnxGraphBuilder();
        foreach (var layer in network.Layers)
        {
            graph.Constant(layer.Weights, network.Values.AsSpan(layer.Offset..layer.BiasOffset), layer.Inputs, layer.Outputs);
            graph.Constant(layer.Bias, network.Values.AsSpan(layer.BiasOffset..layer.End), layer.Outputs);
        }

        var outputs = AddForward(graph, network, (_, _) => { });
        if (card.Layers is { } layers)
        {
            long[] sizes = [card.Phones.Count + 1, .. layers.Select(layer => layer.Phones.Count + 1)];
            var parts = graph.Op("Split", [outputs, graph.Integers(sizes)], [("axis", 1)], sizes.Length);
            outputs = graph.Op("Concat", [.. parts.Select(part => graph.Op("LogSoftmax", part))], [("axis", 1)]);
        }
        else if (card.Phones.Count > 0)
        {
            outputs = graph.Op("LogSoftmax", outputs);
        }

        graph.Output(FrameModel.Output, outputs, -1, network.Shape.Outputs);
        return graph.ToModel((ModelCard.MetadataKey, card.ToJson()));
    }

    /// <summary>
    /// Takes features and weights. Gives the outputs, and what the backward pass needs under the names it asks for.
    /// </summary>
    public static byte[] Forward(Network network)
    {
        var graph = new OnnxGraphBuilder();
        foreach (var layer in network.Layers)
        {
            graph.Input(layer.Weights, layer.Inputs, layer.Outputs);
            graph.Input(layer.Bias, layer.Outputs);
        }

        var outputs = AddForward(graph, network, (kept, value) => graph.Output(kept.Name, value, -1, kept.Columns));
        graph.Output(FrameModel.Output, outputs, -1, network.Shape.Outputs);
        return graph.ToModel();
    }

    /// <summary>Takes the outputs' gradient, weights and kept values. Gives the gradient of every weight and bias.</summary>
    public static byte[] Backward(Network network)
    {
        var (graph, layers) = (new OnnxGraphBuilder(), network.Layers);
        var declared = new HashSet<Kept>();

        string Read(Kept kept) => declared.Add(kept) ? graph.Input(kept.Name, -1, kept.Columns) : kept.Name;

        void Learn(Layer layer, string gradient)
        {
            graph.Output(GradientOf(layer.Weights), graph.Op("Gemm", [Read(InputOf(layer)), gradient], [("transA", 1)]),
                layer.Inputs, layer.Outputs);
            graph.Output(
                GradientOf(layer.Bias), graph.Op("ReduceSum", [gradient, graph.Integers(0)], [("keepdims", 0)]), layer.Outputs);
        }

        string Affine(Layer layer, string gradient)
        {
            Learn(layer, gradient);
            return graph.Op("Gemm", [gradient, graph.Input(layer.Weights, layer.Inputs, layer.Outputs)], [("transB", 1)]);
        }

        string Norm(Layer next, string gradient)
        {
            string Mean(string value) => graph.Op("ReduceMean", [value], [("axes", new long[] { 1 })]);
            var normal = Read(NormalBefore(next, network));
            var along = graph.Op("Mul", normal, Mean(graph.Op("Mul", gradient, normal)));
            return graph.Op("Mul", graph.Op("Sub", graph.Op("Sub", gradient, Mean(gradient)), along), Read(ScaleBefore(next)));
        }

        var stream = Norm(layers[^1], Affine(layers[^1], graph.Input(OutputGradient, -1, network.Shape.Outputs)));
        foreach (var (block, dilation) in network.Shape.Dilations.Index().Reverse())
        {
            var (first, second) = (layers[1 + (2 * block)], layers[2 + (2 * block)]);

            // A rectifier passes the gradient where its output is positive.
            var passes = graph.Op("Min", graph.Op("Mul", Read(InputOf(second)), graph.Constant(1e30f)), graph.Constant(1f));
            var taps =
                graph.Op("Split", [Affine(first, graph.Op("Mul", Affine(second, stream), passes))], [("axis", 1)], Layer.Taps);
            var joined =
                graph.Op("Add", graph.Op("Add", graph.Shift(taps[0], dilation), taps[1]), graph.Shift(taps[2], -dilation));
            stream = graph.Op("Add", stream, Norm(first, joined));
        }

        Learn(layers[0], stream);
        return graph.ToModel();
    }

    public static string GradientOf(string parameter) => $"{parameter}.gradient";

    private static string AddForward(OnnxGraphBuilder graph, Network network, Action<Kept, string> keep)
    {
        var layers = network.Layers;
        var ones = graph.Constant([.. Enumerable.Repeat(1f, network.Shape.Width)]);

        string Affine(Layer layer, string input)
        {
            keep(InputOf(layer), input);
            return graph.Op("Gemm", input, layer.Weights, layer.Bias);
        }

        string Norm(Layer next, string input)
        {
            var results = graph.Op("LayerNormalization", [input, ones], [], 3);
            keep(NormalBefore(next, network), results[0]);
            keep(ScaleBefore(next), results[2]);
            return results[0];
        }

        string Splice(string input, int dilation) =>
            graph.Op("Concat", [graph.Shift(input, -dilation), input, graph.Shift(input, dilation)], [("axis", 1)]);

        var stream = Affine(layers[0], Splice(graph.Input(FrameModel.Input, -1, Features.Width), 1));
        foreach (var (block, dilation) in network.Shape.Dilations.Index())
        {
            var (first, second) = (layers[1 + (2 * block)], layers[2 + (2 * block)]);
            var hidden = graph.Op("Relu", Affine(first, Splice(Norm(first, stream), dilation)));
            stream = graph.Op("Add", stream, Affine(second, hidden));
        }

        return Affine(layers[^1], Norm(layers[^1], stream));
    }

    private static Kept InputOf(Layer layer) => new($"{layer.Name}.input", layer.Inputs);

    private static Kept NormalBefore(Layer layer, Network network) => new($"{layer.Name}.normal", network.Shape.Width);

    private static Kept ScaleBefore(Layer layer) => new($"{layer.Name}.scale", 1);

    /// <summary>A value of the forward pass that the backward pass reads.</summary>
    private sealed record Kept(string Name, int Columns);
}
