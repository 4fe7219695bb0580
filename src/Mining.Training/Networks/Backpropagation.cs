using Mining.Speech;
using Mining.Speech.Models;

namespace Mining.Training.Networks;

/// <summary>Runs a network forward and backward, with the loss between the two. Safe to share between threads.</summary>
internal abstract class Backpropagation : IDisposable
{
    public static Backpropagation For(Network network, Device device) => MatrixProduct.Suits(network.Shape, device)
        ? new Avx512Backpropagation(network)
        : new OnnxBackpropagation(network, device);

    /// <param name="loss">Gives the loss of the outputs, and overwrites them with its gradient.</param>
    /// <param name="gradient">Receives the gradient, laid out like the network's values.</param>
    public abstract double Run(Matrix features, Func<Matrix, double> loss, float[] gradient);

    /// <summary>Must be called after a layer's weights have changed, while nothing runs.</summary>
    public virtual void ReadWeights(Layer layer)
    {
    }

    public virtual void Dispose()
    {
    }
}
