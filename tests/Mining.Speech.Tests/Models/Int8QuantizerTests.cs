using Microsoft.ML.OnnxRuntime;
using Mining.Speech.Audio;
using Mining.Speech.Models;

namespace Mining.Speech.Tests.Models;

public sealed class Int8QuantizerTests
{
    [Fact]
    public void The_seed_in_bytes_is_smaller_and_hears_what_it_does_in_floats()
    {
        var features = Features.Of(Filterbank.Of([Spoken.Of(Spoken.News[..3]).Samples]));
        using var model = new FrameModel(ModelFile.Seed, Device.Cpu);
        using var session = OnnxSessions.Open(ModelFile.Seed.Bytes, Device.Cpu);
        using var options = new RunOptions();
        using var input = OrtValue.CreateTensorValueFromMemory(features.Values, [features.Rows, features.Columns]);

        using var floats = session.Run(options, [FrameModel.Input], [input], [FrameModel.Output]);
        var bytes = model.Run(features, 0, features.Rows).Values;

        var moved = floats[0].GetTensorDataAsSpan<float>().ToArray().Zip(bytes, (a, b) => Math.Abs(Math.Exp(a) - Math.Exp(b)));
        Assert.InRange(moved.Sum() / 2 / features.Rows, 1e-5, 0.02);
        Assert.InRange(Int8Quantizer.Of(ModelFile.Seed).Bytes.Length, 0, ModelFile.Seed.Bytes.Length / 2);
    }
}
