using System.Text.Json;
using System.Text.Json.Serialization;
using Mining.Speech.Models.External;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Models;

/// <summary>What a model says of itself, as JSON in its ONNX metadata.</summary>
/// <param name="Phones">The phones of labels 1 and up. Empty for a speaker embedding model or conditions.</param>
/// <param name="Languages">The languages that it learned from, with those of the model that it started from.</param>
/// <param name="Hours">The speech of its last training.</param>
public sealed record ModelCard(IReadOnlyList<string> Phones, IReadOnlyList<string> Languages, double Hours, NetworkShape Shape)
{
    public const string MetadataKey = "mining";
    private const int CurrentFormat = 1;

    /// <summary>The version of the features, the graph's signature and this card.</summary>
    public int Format { get; init; } = CurrentFormat;

    /// <summary>Whether it takes <see cref="SpeakerFeatures"/>, and the sum of its outputs is a speaker embedding.</summary>
    public bool OfVoices { get; init; }

    /// <summary>Whether it is a language identifier, with an output for each of <see cref="Languages"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool OfLanguages { get; init; }

    /// <summary>
    /// Whether its phones serve any language: those that a language lacks count as allophones of the nearest that it has.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Universal { get; init; }

    /// <summary>In a model of several languages: their output layers, which follow that of <see cref="Phones"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<LanguageLayer>? Layers { get; init; }

    /// <summary>A language's first output and its phones. One with no layer of its own gets the shared one.</summary>
    public (int First, PhoneSet Phones) LayerFor(string? language)
    {
        var layers = Layers ?? [];
        var own = layers.FirstOrDefault(layer => layer.Language == language)
            ?? layers.FirstOrDefault(layer => layer.Language.Split('-')[0] == language?.Split('-')[0]);
        return own is null
            ? (0, new PhoneSet(Phones))
            : (Phones.Count + 1 + layers.TakeWhile(layer => layer != own).Sum(layer => layer.Phones.Count + 1), new(own.Phones));
    }

    public static ModelCard Parse(string model, string? json)
    {
        ModelCard? card;
        try
        {
            card = json is null ? null : JsonSerializer.Deserialize<ModelCard>(json, JsonSerializerOptions.Web);
        }
        catch (JsonException)
        {
            card = null;
        }

        return card switch
        {
            { Format: > CurrentFormat } => throw new InputException($"{model}: a newer Mining wrote this model. Upgrade Mining."),
            { Phones: not null, Shape: not null } => card,
            _ => throw new InputException(
                $"{model}: this is not a model that Mining wrote, nor one with the input of "
                + $"{string.Join(" or ", ModelFamily.All.Select(family => $"{family.Name} ('{family.Input}')"))}."),
        };
    }

    public string ToJson() => JsonSerializer.Serialize(this, JsonSerializerOptions.Web);
}

/// <summary>The outputs of one language: a blank, then its phones.</summary>
public sealed record LanguageLayer(string Language, IReadOnlyList<string> Phones);

/// <summary>A residual time-delay network: each block looks at its own frame and one to each side, a dilation away.</summary>
public sealed record NetworkShape(int Width, int Hidden, IReadOnlyList<int> Dilations, int Outputs);
