using System.Globalization;
using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;
using Mining.Speech.Audio;

namespace Mining.Speech.Speakers;

/// <summary>
/// A model of WeSpeaker, 3D-Speaker or NeMo, which gives one speaker embedding for a clip. Safe to share between threads.
/// </summary>
internal sealed class UtteranceEmbeddingModel : IDisposable
{
    // Their networks shorten time several times over, so a shorter clip is repeated. A longer one would only cost memory.
    private const int FewestHops = 100;
    private const int MostHops = 3000;

    private readonly InferenceSession session;
    private readonly MelRecipe recipe;
    private readonly bool isNemo;

    /// <summary>Takes the session over, and runs it once, so that a model that cannot be used fails before any work.</summary>
    public UtteranceEmbeddingModel(string name, InferenceSession session)
    {
        this.session = session;
        var metadata = session.ModelMetadata.CustomMetadataMap;
        int Number(string key, int usual) =>
            int.TryParse(metadata.GetValueOrDefault(key), CultureInfo.InvariantCulture, out var number) ? number : usual;

        if (session.InputNames.Count is not (1 or 2)
            || session.InputMetadata[session.InputNames[0]] is not { IsTensor: true, Dimensions: [_, var second, var third] })
        {
            throw Unknown(name);
        }

        if (Number("sample_rate", AudioFile.Rate) != AudioFile.Rate || Number("window_stride_ms", 10) != 10)
        {
            throw new InputException($"{name}: this model is not for 16 kHz audio in steps of 10 ms. Choose one that is.");
        }

        isNemo = session.InputNames.Count == 2;
        var bands = (isNemo ? second : third) is > 0 and var declared ? declared : Number("feat_dim", 80);
        recipe = isNemo ? MelRecipe.Nemo(bands, Number("window_size_ms", 25), metadata.GetValueOrDefault("window_type", "hann"))
            : session.InputNames[0] == "feats" ? MelRecipe.WeSpeaker(bands)
            : MelRecipe.ThreeDSpeaker(bands);
        if (!recipe.IsKnown || Run(new Matrix(FewestHops, bands)).Length < 2)
        {
            throw Unknown(name);
        }
    }

    public static InputException Unknown(string name, Exception? cause = null) => new(
        $"{name}: this is not a speaker embedding model that Mining can run. Give an ONNX export of WeSpeaker or 3D-Speaker "
        + "(features as batch, frames, bands) or of NeMo (batch, bands, frames, and their length).",
        cause);

    /// <summary>What gives the vector of any frames of a recording. The audio is read when it is first asked.</summary>
    public Func<Range, float[]> Embed(IEnumerable<float[]> samples, int hops)
    {
        var mels = new Lazy<Half[]>(() => new MelBank(recipe).Of(samples, hops));
        return frames =>
        {
            var start = Math.Min(frames.Start.Value * Features.HopsPerFrame, hops - 1);
            var length = Math.Clamp((frames.End.Value * Features.HopsPerFrame) - start, 1, hops - start);
            var clip = new Matrix(Math.Clamp(length, FewestHops, MostHops), recipe.Bands);
            for (var hop = 0; hop < clip.Rows; hop++)
            {
                TensorPrimitives.ConvertToSingle(
                    mels.Value.AsSpan((start + (hop % length)) * clip.Columns, clip.Columns), clip[hop]);
            }

            return Run(clip);
        };
    }

    public void Dispose() => session.Dispose();

    /// <summary>
    /// All three take away each band's mean over the clip. NeMo divides by its deviation too, and puts time last.
    /// </summary>
    private float[] Run(Matrix clip)
    {
        var (values, band) = (new float[clip.Values.Length], new float[clip.Rows]);
        for (var column = 0; column < clip.Columns; column++)
        {
            for (var hop = 0; hop < clip.Rows; hop++)
            {
                band[hop] = clip[hop][column];
            }

            TensorPrimitives.Subtract(band, TensorPrimitives.Average<float>(band), band);
            var scale = isNemo ? 1 / ((TensorPrimitives.Norm(band) / MathF.Sqrt(clip.Rows - 1)) + 1e-5f) : 1;
            for (var hop = 0; hop < clip.Rows; hop++)
            {
                values[isNemo ? (column * clip.Rows) + hop : (hop * clip.Columns) + column] = scale * band[hop];
            }
        }

        using var options = new RunOptions();
        using var features =
            OrtValue.CreateTensorValueFromMemory(values, isNemo ? [1, clip.Columns, clip.Rows] : [1, clip.Rows, clip.Columns]);
        using var length = OrtValue.CreateTensorValueFromMemory<long>([clip.Rows], [1]);

        // NeMo's first output scores the speakers that it was trained on.
        using var outputs =
            session.Run(options, session.InputNames, isNemo ? [features, length] : [features], [session.OutputNames[^1]]);
        return outputs[0].IsTensor
            && outputs[0].GetTensorTypeAndShape() is { Shape: [1, _], ElementDataType: TensorElementType.Float }
            ? outputs[0].GetTensorDataAsSpan<float>().ToArray()
            : [];
    }
}
