using Mining.Speech;
using Mining.Speech.Agreeing;
using Mining.Workflows.Rounds;
using Mining.Workflows.Running;

namespace Mining.Workflows.Agreeing;

/// <summary>All that a pair of recognisers is made from, as keys of the file store.</summary>
/// <param name="Pair">The two models.</param>
/// <param name="Voices">A user's speaker embedding.</param>
/// <param name="Language">The language's code.</param>
/// <param name="Profile">The workspace's own profile.</param>
/// <param name="Wording">The texts and language models.</param>
internal sealed record PairListeners(string Pair, string? Voices, string Language, string? Profile, string Wording = "")
{
    /// <summary>The key of the spoken-language identifier.</summary>
    public string? Identifier { get; init; }

    /// <summary>It has no wording yet, as that takes long to store.</summary>
    public static PairListeners Of(StepContext context, string pair) => new(
        pair, Listeners.Stored(context.Store, context.Settings.SpeakerModel), context.Settings.Language,
        StoredProfile.Put(context))
    {
        Identifier = Listeners.Stored(context.Store, context.Settings.LanguageIdentifier),
    };

    /// <param name="context">Any worker's.</param>
    /// <param name="without">Texts that the language model must not know.</param>
    public RecogniserPair Open(StepContext context, IReadOnlySet<string>? without = null)
    {
        var (store, pronouncer) = (context.Store, context.Miners.PronouncerOf(Language, Profile));
        var pair = new RoundModels("", Pair).JudgeKeys().Select(key => RoundModels.Open(store, key)).ToList();
        return new RecogniserPair(
            new MinerModels([pair[0]], [pair[1]], Voices is null ? null : store.PathOf(Voices))
            {
                Identifier = Identifier is null ? null : RoundModels.Open(store, Identifier),
            },
            context.Miners.Device,
            pronouncer,
            store.Get<StoredWording>(Wording).Open(store, pronouncer.Language, without));
    }
}
