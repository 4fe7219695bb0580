using FftFlat;
using Microsoft.ML.OnnxRuntime;
using Mining.Speech.Audio;

namespace Mining.Speech.Models.External;

/// <summary>NVIDIA NeMo's CTC models. Their graph begins after NeMo's own mel features, so those are made here.</summary>
[Family("NeMo CTC", Input)]
internal sealed class NemoCtc : IModelFamily
{
    private const string Input = "audio_signal";
    private const string Length = "length";
    private const int UsualBands = 80;
    private const int Hop = 160;
    private const int Window = 400;
    private const float Emphasis = 0.97f;
    private const float Guard = 1f / (1 << 24);

    private readonly SideFiles files;
    private readonly NodeMetadata? length;
    private readonly string normalisation;
    private readonly Matrix filters;

    public NemoCtc(SideFiles files, InferenceSession session)
    {
        var metadata = session.ModelMetadata.CustomMetadataMap;
        (this.files, length) = (files, session.InputMetadata.GetValueOrDefault(Length));
        filters = MelFilters.Slaney(session.InputMetadata[Input].Dimensions is [_, > 0 and var bands, _] ? bands : UsualBands);
        normalisation = metadata.GetValueOrDefault("normalize_type", "per_feature");
        if (normalisation is not ("per_feature" or "all_features" or "" or "NA" or "None")
            || metadata.GetValueOrDefault("is_giga_am") is "1")
        {
            throw new InputException(
                $"{files.Model}: this model wants features of its own. Mining gives NeMo's usual ones, with a "
                + "'normalize_type' of per_feature, all_features or none.");
        }
    }

    public string Output => "logprobs";

    public string[] Tokens(int outputs) => [.. files.Tokens("tokens.txt", outputs, unnamed: 1)[..^1], ""];

    public Dictionary<string, OrtValue> Feed(float[] samples)
    {
        var mel = LogMel(samples, filters);
        var rows =
            normalisation switch { "per_feature" => mel, "all_features" => new Matrix(mel.Values, mel.Values.Length), _ => null };
        for (var band = 0; band < rows?.Rows; band++)
        {
            var row = rows[band];
            TensorPrimitives.Subtract(row, TensorPrimitives.Sum<float>(row) / row.Length, row);
            TensorPrimitives.Divide(row, MathF.Sqrt(TensorPrimitives.SumOfSquares<float>(row) / (row.Length - 1)) + 1e-5f, row);
        }

        var inputs = new Dictionary<string, OrtValue> { [Input] = Tensors.Of(mel.Values, 1, mel.Rows, mel.Columns) };
        if (length is not null)
        {
            inputs[Length] = Tensors.Filled(length, mel.Columns, 1);
        }

        return inputs;
    }

    /// <summary>A row for each band. Frame i is centred on sample 160 i.</summary>
    internal static Matrix LogMel(float[] samples, Matrix filters)
    {
        var mel = new Matrix(filters.Rows, (samples.Length / Hop) + 1);
        var (fourier, frame) = (new RealFourierTransform(MelFilters.Size), new double[MelFilters.Size + 2]);
        var energies = new float[filters.Rows];
        double[] hann = [.. Enumerable.Range(0, Window).Select(i => Math.Pow(Math.Sin(Math.PI * i / (Window - 1)), 2))];
        for (var column = 0; column < mel.Columns; column++)
        {
            Array.Clear(frame);
            for (int i = 0, at = (column * Hop) - (Window / 2); i < Window; i++, at++)
            {
                frame[i] = at < 0 || at >= samples.Length ? 0
                    : hann[i] * (samples[at] - (at > 0 ? Emphasis * samples[at - 1] : 0));
            }

            MelFilters.Apply(filters, fourier, frame, energies);
            for (var band = 0; band < mel.Rows; band++)
            {
                mel[band][column] = MathF.Log(Guard + energies[band]);
            }
        }

        return mel;
    }
}
