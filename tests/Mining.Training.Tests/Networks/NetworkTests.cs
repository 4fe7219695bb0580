using System.Numerics.Tensors;
using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.Models;
using Mining.Text.Pronunciation;
using Mining.Training.Learning;
using Mining.Training.Networks;

namespace Mining.Training.Tests.Networks;

public sealed class NetworkTests
{
    private static readonly PhoneSet Phones = new(["a", "t", "s"]);
    private static readonly Matrix Input = new(Numeric.Noise(14 * Features.Width, 1), Features.Width);

    private readonly Network network = Network.Fresh(new NetworkShape(6, 5, [1, 3], Phones.Labels), new Random(1));

    [Fact]
    public void The_gradient_of_every_layer_is_the_slope_of_the_ctc_loss()
    {
        // A rectifier has no slope at zero, so the biases keep each unit well on or well off.
        foreach (var layer in network.Layers.Where(layer => layer.Name.EndsWith(".in", StringComparison.Ordinal)))
        {
            ((float[])[4, -4, 4, 4, -4]).CopyTo(network.Values, layer.BiasOffset);
        }

        using var passes = new OnnxBackpropagation(network, Device.Cpu);
        var (gradient, unused) = (new float[network.Values.Length], new float[network.Values.Length]);
        double Loss(float[] into) =>
            passes.Run(Input, outputs => CtcGradient.Compute(outputs.Values, Phones.Labels, [1, 2, 2, 3]), into);

        Loss(gradient);

        foreach (var (start, end) in network.Layers.SelectMany(
            layer => new[] { (layer.Offset, layer.BiasOffset), (layer.BiasOffset, layer.End) }))
        {
            var sample = Enumerable.Range(start, end - start).Where(i => end - start < 100 || i % 23 == 0).ToList();
            float[] slopes = [.. sample.Select(i => (float)Numeric.Slope(network.Values, i, () => Loss(unused), 1e-2f))];
            float[] computed = [.. sample.Select(i => gradient[i])];
            Assert.InRange(TensorPrimitives.Distance(slopes, computed) / TensorPrimitives.Norm(slopes), 0, 0.01);
        }
    }

    [Fact]
    public void A_saved_model_gives_back_its_weights_and_its_card()
    {
        var (read, card) = Network.Read(Save(network, Phones));

        Assert.Equal(network.Values, read.Values);
        Assert.Equal(Phones.Phones, card.Phones);
    }

    [Fact]
    public void New_phones_share_the_probability_of_their_nearest_old_one()
    {
        var finer = new PhoneSet(["s", "a", "aː", "t"]);

        var (before, after) = (Probabilities(network, Phones), Probabilities(network.WithPhones([(0, Phones, finer)]), finer));

        Assert.Equal([before[0], before[3], before[1] / 2, before[1] / 2, before[2]], after, (a, b) => Math.Abs(a - b) < 1e-5);
    }

    [Fact]
    public void A_first_tone_begins_rare_and_takes_nothing_from_the_other_phones()
    {
        var tonal = new PhoneSet([.. Phones.Phones, "˥"]);

        var (before, after) = (Probabilities(network, Phones), Probabilities(network.WithPhones([(0, Phones, tonal)]), tonal));

        Assert.Equal(before[0] / before[1], after[0] / after[1], 1e-4);
        Assert.InRange(after[^1] / after[0], 0.001, 0.05);
    }

    [Fact]
    public void A_network_grows_with_the_speech_and_computes_the_same_until_it_is_trained()
    {
        var grown = network.GrownTo(NetworkGrowth.ShapeFor(20, network.Shape));

        Assert.Equal((512, 14), (grown.Shape.Hidden, grown.Shape.Dilations.Count));
        Assert.Equal(Probabilities(network, Phones), Probabilities(grown, Phones), (a, b) => Math.Abs(a - b) < 0.02);
        Assert.Equal(grown.Values, grown.GrownTo(NetworkGrowth.ShapeFor(1, grown.Shape)).Values);
    }

    private static ModelFile Save(Network network, PhoneSet phones) =>
        new("test", NetworkGraphs.Model(network, new ModelCard(phones.Phones, ["en"], 1, network.Shape)));

    private static float[] Probabilities(Network network, PhoneSet phones)
    {
        using var model = new FrameModel(Save(network, phones), Device.Cpu);
        return [.. model.Run(Input, 5, 6).Values.Select(MathF.Exp)];
    }
}
