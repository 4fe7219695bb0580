using System.Text.Json.Serialization;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;

namespace Mining.Pipeline.PseudoLabel;

/// <summary>All that a pair of recognisers is made from, as keys of the file store.</summary>
/// <param name="SpeakerModel">A user's speaker embedding model.</param>
internal sealed record PairSpec(
    string Pair, [property: JsonPropertyName("Voices")] string? SpeakerModel, string Language, string? Profile,
    [property: JsonPropertyName("Wording")] string LanguageModel = "")
{
    /// <summary>The key of the spoken-language identifier.</summary>
    public string? Identifier { get; init; }

    /// <summary>It has no language model yet, as that takes long to store.</summary>
    public static PairSpec Of(Workspace workspace, string pair) => new(
        pair, RoundModels.Put(workspace.Store, workspace.Settings.SpeakerModel), workspace.Settings.Language,
        StoredProfile.Put(workspace))
    {
        Identifier = RoundModels.Put(workspace.Store, workspace.Settings.LanguageIdentifier),
    };
}
