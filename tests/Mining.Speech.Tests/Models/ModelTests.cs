using Mining.Speech.Audio;
using Mining.Speech.Models;

namespace Mining.Speech.Tests.Models;

public sealed class ModelTests
{
    [Theory]
    [InlineData(0, 0, 0, 300)]
    [InlineData(20, 0, 10, 100)]
    [InlineData(20, 1, 0, 5)]
    [InlineData(20, 1, 200, 320)]
    public void A_window_of_features_is_that_part_of_the_whole(int lead, int hopsLater, int start, int end)
    {
        var random = new Random(1);
        var energies =
            new Matrix([.. Enumerable.Range(0, 902 * Filterbank.Bands).Select(_ => random.NextSingle())], Filterbank.Bands);
        float[] whole = [.. new float[lead * Features.Width], .. Features.Of(energies).Values, .. new float[Filterbank.Bands]];
        var window = new float[(end - start) * Features.Width];

        (FeatureView.Of(energies, lead) with { HopsLater = hopsLater }).CopyTo(start..end, window);

        Assert.Equal(
            whole.Skip((start * Features.Width) + (hopsLater * Filterbank.Bands)).Take(window.Length), window,
            (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Fact]
    public void A_batch_gives_each_range_what_it_would_get_alone_and_leaves_no_seam()
    {
        var random = new Random(1);
        var features =
            new Matrix([.. Enumerable.Range(0, 2600 * Features.Width).Select(_ => random.NextSingle() - 0.5f)], Features.Width);
        using var model = new FrameModel(ModelFile.Seed, Device.Cpu);
        Range[] ranges = [0..3, 5..40, 60..60, 70..90, 300..310, 1900..2300, 2580..2590, 2595..2600, 100..120];

        var (whole, batched) = (model.Run(features, 0, features.Rows), model.Run(new FeatureView(features), ranges));

        foreach (var ((start, length), outputs) in ranges.Select(range => range.GetOffsetAndLength(features.Rows)).Zip(batched))
        {
            Assert.Equal(whole.Slice(start, start + length).ToArray(), outputs.Values, (a, b) => Math.Abs(a - b) < 1e-3);
        }
    }

    [Fact]
    public void The_built_in_models_are_small_and_never_heard_a_test_language()
    {
        Assert.True(ModelFile.Seed.Bytes.Length + ModelFile.Voices.Bytes.Length <= 15_000_000);
        Assert.All([ModelFile.Seed, ModelFile.Voices], file =>
        {
            using var model = new FrameModel(file, Device.Cpu);
            Assert.Contains("en", model.Card.Languages);
            Assert.Empty(model.Card.Languages.Intersect(["cs", "nl", "hr"]));
        });
    }

    [Fact]
    public void A_file_that_is_no_model_is_named_in_the_error() => Assert.StartsWith(
        "notes.txt: ",
        Assert.Throws<InputException>(() => new FrameModel(new ModelFile("notes.txt", [.. "hello"u8]), Device.Cpu)).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_model_of_a_newer_format_is_refused() => Assert.Contains(
        "Upgrade", Assert.Throws<InputException>(() => ModelCard.Parse("m.onnx", """{"format": 2}""")).Message,
            StringComparison.Ordinal);
}
