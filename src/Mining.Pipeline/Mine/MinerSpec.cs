using System.Text.Json.Serialization;
using Mining.Corpus.Storage;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;
using Mining.Speech.FrontEnd;
using Mining.Speech.Models;
using Mining.Speech.Speakers;

namespace Mining.Pipeline.Mine;

/// <summary>All that a <see cref="RecordingMiner"/> is made from, as keys of the file store.</summary>
/// <param name="Secondary">The second models of the ensemble: the fold models of the round before, where it has any.</param>
/// <param name="SpeakerModel">A user's speaker embedding model.</param>
internal sealed record MinerSpec(
    [property: JsonPropertyName("Judges")] RoundModels Primary,
    [property: JsonPropertyName("Seconds")] RoundModels Secondary,
    [property: JsonPropertyName("Voices")] string? SpeakerModel,
    string Texts,
    string Language)
{
    /// <summary>The hash of the model of VAD and conditions. Another one mines again.</summary>
    public static readonly string Conditions = ModelFile.Conditions.Hash;

    /// <summary>The key of the <see cref="StoredProfile"/>.</summary>
    public string? Profile { get; init; }

    /// <summary>The key of the spoken-language identifier.</summary>
    public string? Identifier { get; init; }

    public static MinerSpec Of(Workspace workspace, RoundCursor cursor)
    {
        var (settings, store) = (workspace.Settings, workspace.Store);
        var rounds = workspace.Catalogue.Rounds.All().Where(round => round.Adopted && round.Number <= cursor.Round).ToList();
        var second = rounds is [.., { FoldModelsKey: not null } before, _] ? before : rounds[^1];
        return new(
            RoundModels.Of(rounds[^1]), RoundModels.Of(second), RoundModels.Put(store, settings.SpeakerModel), cursor.Texts,
            settings.Language)
        {
            Profile = StoredProfile.Put(workspace),
            Identifier = RoundModels.Put(store, settings.LanguageIdentifier),
        };
    }

    public string[] ModelKeys() =>
    [
        .. Primary.FoldModelKeys(), .. Secondary.FoldModelKeys(), SpeakerModel ?? SpeakerEmbeddingModel.KeyOf(null),
        Profile ?? "", Conditions, .. new[] { Identifier }.OfType<string>(),
    ];

    public MinerModels Open(FileStore store) => new(
        [.. Primary.FoldModelKeys().Select(key => RoundModels.Open(store, key))],
        [.. Secondary.FoldModelKeys().Select(key => RoundModels.Open(store, key))],
        SpeakerModel is null ? null : store.PathOfIntact(SpeakerModel))
    {
        Identifier = Identifier is null ? null : RoundModels.Open(store, Identifier),
    };
}
