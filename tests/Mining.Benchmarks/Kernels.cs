using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using FftFlat;
using Microsoft.ML.OnnxRuntime;
using Mining.Speech;
using Mining.Speech.Alignment;
using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Text.Pronunciation;
using Mining.Training.Learning;

namespace Mining.Benchmarks;

/// <summary>The inner loops, on half a minute of synthetic speech and one core.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
[CategoriesColumn]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class Kernels : IDisposable
{
    private const int Size = 512;

    private readonly float[] samples = Spoken.Of(Spoken.News).Samples;
    private readonly FrameModel model = new(ModelFile.Seed, Device.Cpu);
    private readonly InferenceSession floats = OnnxSessions.Open(ModelFile.Seed.Bytes, Device.Cpu);
    private readonly Matrix features, posteriors, scores;
    private readonly Lexicon lexicon;
    private readonly TextPrefixTrees text;
    private readonly int[] label;

    public Kernels()
    {
        features = Features.Of(Filterbank.Of([samples]));
        posteriors = model.Run(features, 0, features.Rows);
        scores = new LabelPrior([posteriors]).Scores(posteriors);
        lexicon = Lexicon.Of(Spoken.News, new Pronouncer(Language.Of("en")), new PhoneSet(model.Card.Phones));
        var page = ReferenceText.Of([Article.Of(string.Join(". ", Spoken.News))], lexicon);
        text = new TextPrefixTrees(page.Graph);
        label = [.. page.Graph.Tokens.SelectMany(pronunciations => pronunciations.FirstOrDefault()?.Labels ?? [])];
    }

    /// <summary>The transforms alone, with no window and no filters.</summary>
    [Benchmark(Baseline = true), BenchmarkCategory("features")]
    public double LibraryTransforms()
    {
        var (fourier, frame, sum) = (new RealFourierTransform(Size), new double[Size + 2], 0.0);
        for (var at = 0; at + Size <= samples.Length; at += Filterbank.Hop)
        {
            System.Numerics.Tensors.TensorPrimitives.ConvertChecked<float, double>(samples.AsSpan(at, Size), frame);
            sum += fourier.Forward(frame)[1].Real;
        }

        return sum;
    }

    [Benchmark, BenchmarkCategory("features")]
    public Matrix WholeFilterbank() => Filterbank.Of([samples]);

    [Benchmark(Baseline = true), BenchmarkCategory("decoding")]
    public void NetworkInFloats()
    {
        using var options = new RunOptions();
        using var input = OrtValue.CreateTensorValueFromMemory(features.Values, [features.Rows, features.Columns]);
        floats.Run(options, [FrameModel.Input], [input], [FrameModel.Output]).Dispose();
    }

    [Benchmark, BenchmarkCategory("decoding")]
    public Matrix NetworkInBytes() => model.Run(features, 0, features.Rows);

    [Benchmark, BenchmarkCategory("decoding")]
    public int SearchOfAPage() => TextConstrainedDecoder.Run(scores, text, garbageCost: 3, CancellationToken.None).Count;

    [Benchmark, BenchmarkCategory("decoding")]
    public int FreeSearch() => BeamSearch.Run(scores, lexicon).Count;

    [Benchmark, BenchmarkCategory("decoding")]
    public double Gradient() => CtcGradient.Compute(posteriors.Values.ToArray(), posteriors.Columns, label);

    public void Dispose()
    {
        model.Dispose();
        floats.Dispose();
        GC.SuppressFinalize(this);
    }
}
