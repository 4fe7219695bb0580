using Mining.Speech.Audio;
using Mining.Speech.Models;

namespace Mining.Pipeline.Models;

/// <summary>What <c>mining models</c> tells of a model. Of another trainer's, the languages and hours are not known.</summary>
public sealed record ModelDescription(
    string Name, string? Path, long Bytes, string Family, string Tokens, double FrameSeconds, IReadOnlyList<string> Languages,
    double? Hours, IReadOnlyList<string> Phones, IReadOnlyList<LanguageLayer> Layers)
{
    public static ModelDescription Of(string name, ModelFile file)
    {
        var path = file.Name == ModelFile.BuiltInName ? null : System.IO.Path.GetFullPath(file.Name);
        if (file.IsExternal)
        {
            using var outside = new AcousticModel([file], Device.Cpu);
            var (family, tokens, _, seconds) = outside.Signature;
            return new(name, path, file.Bytes.Length, family, $"{tokens}".ToLowerInvariant(), seconds, [], null,
                outside.Phones.Phones, []);
        }

        using var model = new FrameModel(file, Device.Cpu);
        var card = model.Card;
        return new(
            name, path, file.Bytes.Length, ModelSignature.OwnFamily, card.Phones.Count > 0 ? "phones"
                : "none", Features.FrameSeconds,
            card.Languages, card.Hours, card.Phones, card.Layers ?? []);
    }
}
