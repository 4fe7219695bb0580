using Microsoft.ML.OnnxRuntime;

namespace Mining.Speech.Models.External;

/// <summary>Meta's Omnilingual CTC models, as sherpa-onnx exports them.</summary>
[Family("Omnilingual CTC", Input)]
internal sealed class Omnilingual(SideFiles files) : IModelFamily
{
    private const string Input = "x";

    public string Output => "logits";

    public string[] Tokens(int outputs) => ["", .. files.Tokens("tokens.txt", outputs, unnamed: 0)[1..]];

    public Dictionary<string, OrtValue> Feed(float[] samples) =>
        new() { [Input] = Tensors.Of(Tensors.Standardised(samples, 1e-5f), 1, samples.Length) };
}
