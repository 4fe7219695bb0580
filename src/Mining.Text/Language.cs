using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Mining.Text.Diacritics;
using Mining.Text.Icu;
using Mining.Text.Profiles;
using Mining.Text.Speaking;
using Mining.Text.Writing;

namespace Mining.Text;

/// <summary>How one language is written and read aloud. Safe to share between threads.</summary>
public sealed partial class Language
{
    private static readonly ConcurrentDictionary<LanguageDefinition, Language> Known = new();

    private readonly Lazy<Tokenizer> tokenizer;
    private readonly TextLanguage identifier;
    private Lazy<Restorer?>? restorer;

    private Language(LanguageDefinition definition, LanguageProfile profile)
    {
        (Code, Definition, Profile) = (definition.Code, definition.ToText(), profile);
        var like = profile.Like ?? Code;
        Voices = VoicesOf(definition, profile, like);
        Spelling = new LabelSpelling(like.Split('-')[0], profile);
        tokenizer = new(() => new(Spelling, new SpokenForm(IcuLocale.Of(like), profile, Spelling)));
        identifier = new(definition.Family, profile.CommonWords.SelectMany(Spelling.Words));
    }

    /// <summary>Whether this machine's ICU has its rules for numbers, which some small builds of it lack.</summary>
    public static bool CanSpellNumbers => IcuRules.SpellOut("de") is not null;

    /// <summary>The language's code in lower case.</summary>
    public string Code { get; }

    /// <summary>
    /// All that makes this language, as plain text for <see cref="FromDefinition"/>. It changes when the profile does.
    /// </summary>
    public string Definition { get; }

    /// <summary>The espeak-ng voices that give its pronunciations, the main one first. It may have none.</summary>
    public IReadOnlyList<string> Voices { get; }

    /// <summary>Where words outside the profile's lexicon get their phones, in words for the user.</summary>
    public string PronunciationSource => (Profile.Rules.Count, Voices.Count) switch
    {
        (0, 0) => "the letters themselves",
        (0, _) => $"espeak-ng ({string.Join(", ", Voices)})",
        (_, 0) => "the profile's rules",
        _ => $"the profile's rules, and else espeak-ng ({string.Join(", ", Voices)})",
    };

    internal LanguageProfile Profile { get; }

    internal LabelSpelling Spelling { get; }

    /// <summary>
    /// The language of a code in any letter case, or of a profile's path such as "xx.yaml", whose name is the code.
    /// </summary>
    /// <exception cref="InputException">espeak-ng does not know the code, or the profile is wrong.</exception>
    /// <exception cref="MachineException">espeak-ng is needed and not installed.</exception>
    public static Language Of(string code) => IsProfile(code) ? Of(Path.GetFileNameWithoutExtension(code), code) : Of(code, null);

    /// <summary>Whether what the user gave for a language is the path of a profile, and not a code.</summary>
    public static bool IsProfile(string code) => Path.GetExtension(code).ToLowerInvariant() is ".yaml" or ".yml";

    /// <summary>The normal form of a code that goes with a profile, and so may be made up.</summary>
    public static string OwnCode(string code) => WellFormed().IsMatch(Normal(code))
        ? Normal(code)
        : throw new InputException($"'{code}' cannot be a language's code. Use letters, digits and hyphens, as in 'qaa'.");

    /// <summary>
    /// The language of a code with the user's own profile, if there is one. With a profile the code may be made up.
    /// </summary>
    public static Language Of(string code, string? profile)
    {
        if (profile is null)
        {
            return Of(new LanguageDefinition(Normal(code)), "");
        }

        var definition = new LanguageDefinition(OwnCode(code), TextFile.Read(profile));
        string? lexiconFault = null;
        try
        {
            definition = ProfileReader.LexiconPath(definition.Profile!) is { } path
                ? definition with { Lexicon = TextFile.Read(Path.Combine(Path.GetDirectoryName(profile) ?? "", path)) }
                : definition;
        }
        catch (InputException error)
        {
            lexiconFault = error.Message;
        }

        return Of(definition, profile, lexiconFault);
    }

    /// <summary>The language that gave this <see cref="Definition"/>, on a machine that has none of the user's files.</summary>
    public static Language FromDefinition(string definition) => Of(LanguageDefinition.Parse(definition), "profile");

    /// <summary>The same language, which restores the diacritics of a text typed without them from these other texts.</summary>
    public Language Knowing(IEnumerable<string> texts)
    {
        var knowing = (Language)MemberwiseClone();
        var mayHaveMarks = Profile.Alphabet == "" || Letters.Bare(Profile.Alphabet) != Profile.Alphabet;
        knowing.restorer =
            mayHaveMarks ? new(() => Restorer.Of(texts.Where(text => !IsForeign(text)).Select(ReadAsWritten))) : null;
        return knowing;
    }

    /// <summary>Everything in the text that a reader would say, in order.</summary>
    public IReadOnlyList<Token> Read(string text) => restorer?.Value?.Restore(ReadAsWritten(text)) ?? ReadAsWritten(text);

    /// <summary>The text's words spelled like a label, except that digits stay as they are.</summary>
    public IReadOnlyList<string> Words(string text) => Spelling.Words(text);

    /// <summary>
    /// The code of the other language that a text is clearly in, or null when it is in this one or that cannot be told.
    /// </summary>
    public string? ForeignLanguageOf(string text) => identifier.OtherThanOwn(text);

    public bool IsForeign(string text) => ForeignLanguageOf(text) is not null;

    public override string ToString() => Code;

    private IReadOnlyList<Token> ReadAsWritten(string text) => tokenizer.Value.Read(new VisibleText(text));

    private static Language Of(LanguageDefinition definition, string file, string? lexiconFault = null) =>
        Known.GetOrAdd(definition, _ => new Language(definition, definition.Profile is null
            ? LanguageProfile.BuiltIn(definition.Family)
            : ProfileReader.Read(definition, file, definition.Family, lexiconFault)));

    private static string Normal(string code) => code.Trim().Replace('_', '-').ToLowerInvariant();

    private static string[] VoicesOf(LanguageDefinition definition, LanguageProfile profile, string like)
    {
        if (definition.Profile is null)
        {
            // A code that names a variety, such as en-gb, asks for that voice alone.
            var voice = EspeakVoices.For(like) ?? throw Unknown(like);
            return like == definition.Family ? profile.Voices ?? [voice] : [voice];
        }

        // Rules stand alone unless the profile names a voice, so that a language is the same with and without espeak-ng.
        if (profile.Voices is not null || profile.Rules.Count > 0)
        {
            return profile.Voices ?? [];
        }

        // A real language must not fall to letters merely because this machine lacks espeak-ng.
        var own = IcuLocale.Culture(IcuLocale.Of(like)) is null ? EspeakVoices.IfInstalled(like) : EspeakVoices.For(like);
        return own is null ? [] : [own];
    }

    private static InputException Unknown(string code)
    {
        var near = EspeakVoices.Near(code);
        var hint = near.Count > 0 ? $" Near codes: {string.Join(", ", near)}." : "";
        return new(
            $"'{code}' is not a language code that espeak-ng knows.{hint} 'espeak-ng --voices' lists them all. "
            + "For any other language, give the path of a profile such as qaa.yaml.");
    }

    [GeneratedRegex("^[a-z][a-z0-9-]{0,34}$")]
    private static partial Regex WellFormed();
}
