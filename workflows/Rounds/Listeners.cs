using Mining.Corpus.Storage;
using Mining.Speech;
using Mining.Speech.Models;
using Mining.Speech.Speakers;
using Mining.Workflows.Running;

namespace Mining.Workflows.Rounds;

/// <summary>All that a miner is made from, as keys of the file store.</summary>
/// <param name="Judges">The round's own models.</param>
/// <param name="Seconds">Those that give a second opinion: the judges of the round before, where it has any.</param>
/// <param name="Voices">A user's speaker embedding.</param>
/// <param name="Texts">All crawled text.</param>
/// <param name="Language">The language's code.</param>
internal sealed record Listeners(RoundModels Judges, RoundModels Seconds, string? Voices, string Texts, string Language)
{
    /// <summary>The hash of the model that decides what is decoded and how it is tagged. Another one mines again.</summary>
    public static readonly string Conditions = ModelFile.Conditions.Hash;

    /// <summary>The key of the <see cref="StoredProfile"/>.</summary>
    public string? Profile { get; init; }

    /// <summary>The key of the spoken-language identifier.</summary>
    public string? Identifier { get; init; }

    public static Listeners Of(StepContext context, RoundCursor cursor)
    {
        var rounds = context.Catalogue.Rounds.All().Where(round => round.Adopted && round.Number <= cursor.Round).ToList();
        var second = rounds is [.., { JudgesKey: not null } before, _] ? before : rounds[^1];
        return new(
            RoundModels.Of(rounds[^1]), RoundModels.Of(second), Stored(context.Store, context.Settings.SpeakerModel),
                cursor.Texts,
            context.Settings.Language)
        {
            Profile = StoredProfile.Put(context),
            Identifier = Stored(context.Store, context.Settings.LanguageIdentifier),
        };
    }

    public string[] ModelKeys() =>
    [
        .. Judges.JudgeKeys(), .. Seconds.JudgeKeys(), Voices ?? VoiceModel.KeyOf(null), Profile ?? "", Conditions,
        .. new[] { Identifier }.OfType<string>(),
    ];

    public MinerModels Open(FileStore store) => new(
        [.. Judges.JudgeKeys().Select(key => RoundModels.Open(store, key))],
        [.. Seconds.JudgeKeys().Select(key => RoundModels.Open(store, key))],
        Voices is null ? null : store.PathOf(Voices))
    {
        Identifier = Identifier is null ? null : RoundModels.Open(store, Identifier),
    };

    public static string? Stored(FileStore store, string? path)
    {
        if (path is null)
        {
            return null;
        }

        var model = ModelFile.Open(path);
        var key = $"{model.Hash}.onnx";
        if (!store.Contains(key))
        {
            store.Write(key, file => file.Write(model.Bytes));
        }

        return key;
    }
}
