using Mining.Speech.Audio;
using Mining.Speech.Models;

namespace Mining.Training.Networks;

/// <summary>One affine layer, and where its weights and then its bias lie in the network's flat array.</summary>
internal sealed record Layer(string Name, int Inputs, int Outputs, int Offset)
{
    public const int Taps = 3;

    public string Weights => $"{Name}.weights";

    public string Bias => $"{Name}.bias";

    public int BiasOffset => Offset + (Inputs * Outputs);

    public int End => BiasOffset + Outputs;

    /// <summary>The front layer, two layers for each block, and the output layer.</summary>
    public static Layer[] Of(NetworkShape shape)
    {
        var layers = new List<Layer> { new("front", Taps * Features.Width, shape.Width, 0) };
        for (var block = 0; block < shape.Dilations.Count; block++)
        {
            layers.Add(new($"block{block}.in", Taps * shape.Width, shape.Hidden, layers[^1].End));
            layers.Add(new($"block{block}.out", shape.Hidden, shape.Width, layers[^1].End));
        }

        return [.. layers, new("output", shape.Width, shape.Outputs, layers[^1].End)];
    }
}
