using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;
using Mining.Speech.Audio;
using Mining.Speech.Models.External;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Models;

/// <summary>
/// A CTC model from another trainer, with its posteriors mapped to our frames and a language's labels. Safe to share between
/// threads.
/// </summary>
internal sealed class ExternalModel : IDisposable
{
    private const int ShortestSamples = AudioFile.Rate / 2;

    // Every usual frame length divides this.
    private const int ProbeSamples = 38_400;

    // A large model takes much memory for each window, so no more are under way than there are cores.
    private static readonly SemaphoreSlim Cores = new(Environment.ProcessorCount);

    private readonly string name;
    private readonly InferenceSession session;
    private readonly string familyName;
    private readonly IModelFamily family;
    private readonly FrameRateConverter converter;

    public ExternalModel(ModelFile file, Device device, LanguageSample? languageSample)
    {
        (name, session) = (file.Name, OnnxSessions.Open(file, device));
        try
        {
            var files = new SideFiles(name, session.ModelMetadata.CustomMetadataMap);
            var known = ModelFamily.WithInputs(session.InputNames)
                ?? throw new InputException($"{name}: the input that names its family has a default value. Export it without.");
            (familyName, family) = (known.Name, known.Open(files, session));

            // The frame rate is measured, since not every export states it, and a wrong one would move every cut.
            var (shorter, longer) = (Run(new float[ShortestSamples]), Run(new float[ShortestSamples + ProbeSamples]));
            var stride = (double)ProbeSamples / (longer.Rows - shorter.Rows);
            var tokens = new ModelTokens(
                family.Tokens(longer.Columns),
                files.Setting("config.json", "mining_tokens") is { } kind
                    ? kind.Equals("phones", StringComparison.OrdinalIgnoreCase) : null);
            if (longer.Rows <= shorter.Rows || !tokens.SpellAnything)
            {
                throw new InputException(
                    $"{name}: this is no CTC model. It must give phones, letters or subwords, frame by frame.");
            }

            (Phones, var spellings) = tokens.In(languageSample);
            converter = new FrameRateConverter(spellings, Phones.Labels, stride / Features.FrameSamples);
            Signature = new ModelSignature(familyName, tokens.Kind, longer.Columns, stride / AudioFile.Rate);
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    public PhoneSet Phones { get; }

    public ModelSignature Signature { get; }

    /// <summary>The log posteriors of one window, a row for each of our frames.</summary>
    public Matrix Posteriors(float[] samples, int frames) =>
        converter.Of(Run(samples.Length < ShortestSamples ? [.. samples, .. new float[ShortestSamples - samples.Length]]
            : samples), frames);

    public void Dispose() => session.Dispose();

    private Matrix Run(float[] samples)
    {
        var inputs = family.Feed(samples);
        // One window of a large model may take minutes on a CPU.
        using var running = Liveness.Allow(TimeSpan.FromMinutes(10));
        Cores.Wait();
        try
        {
            using var options = new RunOptions();
            using var outputs =
                session.Run(
                    options, inputs, [session.OutputNames.Contains(family.Output) ? family.Output : session.OutputNames[0]]);
            var result = outputs[0]
                .GetTensorTypeAndShape() is { ElementDataType: TensorElementType.Float, Shape: [1, _, > 1] } type
                ? new Matrix(outputs[0].GetTensorDataAsSpan<float>().ToArray(), (int)type.Shape[2])
                : throw new InputException($"{name}: its output is not 32-bit floats by batch, frame and token.");
            return Array.Exists(result.Values, float.IsNaN) && Array.Exists(samples, sample => sample != 0)
                ? throw new InputException($"{name}: the model gives values that are not numbers. Use its 32-bit or int8 export.")
                : result;
        }
        catch (OnnxRuntimeException error)
        {
            throw new InputException(
                $"{name}: its inputs ({string.Join(", ", session.InputNames)}) suggest {familyName}, but it cannot be run as one "
                + $"on audio of any length. {error.Message.ReplaceLineEndings(" ")}",
                error);
        }
        finally
        {
            Cores.Release();
            inputs.Values.ToList().ForEach(input => input.Dispose());
        }
    }
}
