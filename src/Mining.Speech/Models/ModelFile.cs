using System.Security.Cryptography;
using Mining.Text;

namespace Mining.Speech.Models;

/// <summary>The bytes of a model in ONNX, and the name that the user knows it by.</summary>
public sealed class ModelFile(string name, byte[] bytes)
{
    public const string BuiltInName = "builtin";

    private readonly Lazy<string> hash = new(() => Convert.ToHexStringLower(SHA256.HashData(bytes)));

    public static ModelFile Seed => Embedded(BuiltInName, "seed.onnx");

    public static ModelFile Voices => Embedded("voices", "voices.onnx");

    public static ModelFile Conditions => Embedded("conditions", "conditions.onnx");

    public string Name => name;

    public byte[] Bytes => bytes;

    public string Hash => hash.Value;

    public static ModelFile Open(string nameOrPath) =>
        nameOrPath.Equals(BuiltInName, StringComparison.OrdinalIgnoreCase) ? Seed
        : File.Exists(nameOrPath) ? new ModelFile(nameOrPath, File.ReadAllBytes(nameOrPath))
        : throw new InputException($"There is no model '{nameOrPath}'. Give '{BuiltInName}' or the path of an .onnx file.");

    private static ModelFile Embedded(string name, string resource)
    {
        using var stream = typeof(ModelFile).Assembly.GetManifestResourceStream(resource)
            ?? throw new InvalidOperationException($"This build lacks seed/{resource}.");
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return new ModelFile(name, bytes);
    }
}
