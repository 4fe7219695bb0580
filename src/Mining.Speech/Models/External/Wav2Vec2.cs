using Microsoft.ML.OnnxRuntime;
using Mining.Speech.Audio;

namespace Mining.Speech.Models.External;

/// <summary>wav2vec2, MMS and their kin, as Hugging Face's exporters write them.</summary>
[Family("wav2vec2", Input)]
internal sealed class Wav2Vec2 : IModelFamily
{
    private const string Input = "input_values";
    private const string Mask = "attention_mask";
    private const string Preprocessor = "preprocessor_config.json";

    // A tokeniser adds marks of its own after the vocabulary, and the output layer counts them.
    private const int MostAddedTokens = 4;

    private readonly SideFiles files;
    private readonly NodeMetadata? mask;
    private readonly bool normalises;

    public Wav2Vec2(SideFiles files, InferenceSession session)
    {
        (this.files, mask) = (files, session.InputMetadata.GetValueOrDefault(Mask));
        normalises = files.Setting(Preprocessor, "do_normalize") is not "false";
        if (files.Setting(Preprocessor, "sampling_rate") is { } rate && rate != $"{AudioFile.Rate}")
        {
            throw new InputException(
                $"{files.Model}: this model takes {rate} samples a second, and Mining gives {AudioFile.Rate}.");
        }
    }

    public string Output => "logits";

    public string[] Tokens(int outputs)
    {
        var tokens = files.Tokens("vocab.json", outputs, MostAddedTokens);
        var pad = files.Setting("tokenizer_config.json", "pad_token");
        var padId = int.TryParse(files.Setting("config.json", "pad_token_id"), out var id) ? id : -1;

        // Some configurations name a default id that the vocabulary gave to a letter, so a named pad token comes first.
        var isNamed = tokens.Any(token => token == pad || token is "<pad>" or "[PAD]" or "<blank>");
        return [.. tokens.Select((token, at) => token == pad || (at == padId && !isNamed) ? "" : token)];
    }

    public Dictionary<string, OrtValue> Feed(float[] samples)
    {
        var inputs = new Dictionary<string, OrtValue>
        {
            [Input] = Tensors.Of(normalises ? Tensors.Standardised(samples, 1e-7f) : samples, 1, samples.Length),
        };
        if (mask is not null)
        {
            inputs[Mask] = Tensors.Filled(mask, 1, 1, samples.Length);
        }

        return inputs;
    }
}
