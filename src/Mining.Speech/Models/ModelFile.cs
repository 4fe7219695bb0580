using System.Security.Cryptography;
using Mining.Speech.Models.External;

namespace Mining.Speech.Models;

/// <summary>The bytes of a model in ONNX, and the name that the user knows it by.</summary>
public sealed class ModelFile(string name, byte[] bytes)
{
    public const string BuiltInName = "builtin";

    private readonly Lazy<string> hash = new(() => Convert.ToHexStringLower(SHA256.HashData(bytes)));
    private readonly Lazy<bool> isOutside = new(() => ModelPackage.IsExternal(bytes));
    private ModelFile? quantised;
    private object? quantising;

    public static ModelFile Seed => Embedded(BuiltInName, "seed.onnx");

    public static ModelFile Voices => Embedded("voices", "voices.onnx");

    public static ModelFile Conditions => Embedded("conditions", "conditions.onnx");

    public string Name => name;

    public byte[] Bytes => bytes;

    public string Hash => hash.Value;

    /// <summary>Whether another trainer made it. Such a model can mine and recognise, but not be trained further.</summary>
    public bool IsExternal => isOutside.Value;

    /// <summary>The model as a CPU runs it.</summary>
    internal ModelFile Quantised =>
        LazyInitializer.EnsureInitialized(ref quantised, ref quantising, () => Int8Quantizer.Of(this));

    /// <summary>The built-in seed, an ONNX file, or the model of an exporter's folder.</summary>
    public static ModelFile Open(string nameOrPath) =>
        nameOrPath.Equals(BuiltInName, StringComparison.OrdinalIgnoreCase) ? Seed
        : File.Exists(nameOrPath) ? new ModelFile(nameOrPath, ModelPackage.Read(nameOrPath))
        : Directory.Exists(nameOrPath) ? Open(ModelPackage.ModelIn(nameOrPath))
        : throw new InputException($"There is no model '{nameOrPath}'. Give a name that 'mining models' lists, or a path.");

    private static ModelFile Embedded(string name, string resource)
    {
        using var stream = typeof(ModelFile).Assembly.GetManifestResourceStream(resource)
            ?? throw new InvalidOperationException($"This build lacks seed/{resource}.");
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return new ModelFile(name, bytes);
    }
}
