using Microsoft.ML.OnnxRuntime;

namespace Mining.Speech.Models.External;

/// <summary>How one kind of CTC model from another trainer is fed, and what its outputs stand for.</summary>
internal interface IModelFamily
{
    string Output { get; }

    /// <summary>The token of each output. A blank is empty.</summary>
    string[] Tokens(int outputs);

    Dictionary<string, OrtValue> Feed(float[] samples);
}
