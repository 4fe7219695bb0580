using Mining.Speech.Models;

namespace Mining.Speech.FrontEnd;

/// <summary>The models that mine.</summary>
/// <param name="Primary">One acoustic model, or two that take turns.</param>
/// <param name="Secondary">Those that give a second opinion, in the same turns.</param>
/// <param name="SpeakerModel">The path of a user's speaker embedding, or null for the built-in one.</param>
public sealed record MinerModels(
    IReadOnlyList<ModelFile> Primary, IReadOnlyList<ModelFile> Secondary, string? SpeakerModel = null)
{
    /// <summary>A spoken-language identifier. One that has not learned the language to mine is not used.</summary>
    public ModelFile? Identifier { get; init; }

    public static MinerModels Of(ModelFile seed) => new([seed], [seed]);
}
