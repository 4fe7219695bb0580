using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Mining.Text.Diacritics;
using Mining.Text.Icu;
using Mining.Text.Phonetics;
using Mining.Text.Profiles;
using Mining.Text.Speaking;
using Mining.Text.Writing;

namespace Mining.Text;

/// <summary>How one language is written and read aloud. Safe to share between threads.</summary>
public sealed partial class Language
{
    private static readonly ConcurrentDictionary<LanguageDefinition, Language> Known = new();

    private readonly LanguageDefinition definition;
    private readonly Lazy<Tokenizer> tokenizer;
    private readonly TextLanguage identifier;
    private Lazy<DiacriticsRestorer?>? restorer;

    private Language(LanguageDefinition definition, LanguageProfile profile)
    {
        (this.definition, Code, Definition, Profile) = (definition, definition.Code, definition.ToText(), profile);
        var like = profile.Like ?? Code;
        Voices = VoicesOf(definition, profile, like);
        PronunciationSources = PronunciationSourceNames.OpenTo(profile, Voices);
        Pronunciation = definition.Pronunciation ?? PronunciationSources[0];
        if (Pronunciation == PronunciationSourceNames.Voice && Voices.Count == 0)
        {
            throw new InputException(
                $"espeak-ng has no voice for '{Code}'. Name a near one under 'voices' in its profile, "
                + "or another 'pronunciation'.");
        }

        var apostropheIsLetter = profile.Alphabet == "" ? Voices.Count == 0 : profile.Alphabet.AsSpan().ContainsAny("'’ʼ");
        Spelling = new LabelSpelling(like.Split('-')[0], profile, apostropheIsLetter);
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

    /// <summary>
    /// The sources of pronunciations among which the audio may choose, the default first. There is one alone where the user's
    /// profile decides.
    /// </summary>
    public IReadOnlyList<string> PronunciationSources { get; }

    /// <summary>The one of <see cref="PronunciationSources"/> that is in use.</summary>
    public string Pronunciation { get; }

    /// <summary>Where words outside the profile's lexicon get their phones, in words for the user.</summary>
    public string PronunciationSource => (Pronunciation, VoicesInUse.Count) switch
    {
        (PronunciationSourceNames.Voice, _) => $"espeak-ng ({string.Join(", ", Voices)})",
        (PronunciationSourceNames.Rules, 0) => "the profile's rules",
        (PronunciationSourceNames.Rules, _) => $"the profile's rules, and else espeak-ng ({string.Join(", ", Voices)})",
        (PronunciationSourceNames.Letters, _) => "the letters themselves",
        _ => $"the letters themselves ({Pronunciation})",
    };

    /// <summary>The voices that pronounce the words which the lexicon and the rules leave.</summary>
    internal IReadOnlyList<string> VoicesInUse =>
        Pronunciation == PronunciationSourceNames.Voice
            || (Pronunciation == PronunciationSourceNames.Rules && Profile.HasOwnRules) ? Voices : [];

    /// <summary>The code, with no region, of the language that this one is or is like.</summary>
    internal string Family => Profile.Like?.Split('-')[0] ?? definition.Family;

    internal LanguageProfile Profile { get; }

    internal LabelSpelling Spelling { get; }

    /// <summary>
    /// The language of a code in any letter case, or of a profile's path such as "xx.yaml", whose name is the code.
    /// </summary>
    /// <exception cref="InputException">It is no language's code, or the profile is wrong.</exception>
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
            mayHaveMarks ? new(() => DiacriticsRestorer.Of(texts.Where(text => !IsForeign(text)).Select(ReadAsWritten))) : null;
        return knowing;
    }

    /// <summary>The same language with one of its <see cref="PronunciationSources"/>. Its definition holds the choice.</summary>
    /// <exception cref="InputException">The source is not open to this language.</exception>
    public Language WithPronunciation(string source)
    {
        if (!PronunciationSources.Contains(source))
        {
            throw new InputException(
                $"'{Code}' cannot be pronounced by '{source}'. Its sources: {string.Join(", ", PronunciationSources)}.");
        }

        var chosen = Known.GetOrAdd(
            definition.Choosing(source == PronunciationSources[0] ? null : source), choice => new Language(choice, Profile));
        if (restorer is not null)
        {
            chosen = (Language)chosen.MemberwiseClone();
            chosen.restorer = restorer;
        }

        return chosen;
    }

    /// <summary>Everything in the text that a reader would say, in order.</summary>
    public IReadOnlyList<Token> Read(string text)
    {
        var written = ReadAsWritten(text);
        var restored = restorer?.Value?.Restore(written) ?? written;
        var bare = new BareText(Profile.Alphabet);
        return restorer is not null && restored == written && bare.IsBare(text) == true ? bare.Doubted(written) : restored;
    }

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
            return EspeakVoices.For(like) is { } voice ? like == definition.Family ? profile.Voices ?? [voice] : [voice]
                : LanguageCodes.IsVoiceless(like) ? []
                : throw LanguageCodes.Unknown(like);
        }

        // The user's rules stand alone unless a voice is named, so that the language is the same without espeak-ng.
        if (profile.Voices is not null || (profile.HasOwnRules && profile.Pronunciation == PronunciationSourceNames.Rules))
        {
            return profile.Voices ?? [];
        }

        // A real language must not fall to letters merely because this machine lacks espeak-ng.
        var own = IcuLocale.Culture(IcuLocale.Of(like)) is null ? EspeakVoices.IfInstalled(like) : EspeakVoices.For(like);
        return own is null ? [] : [own];
    }

    [GeneratedRegex("^[a-z][a-z0-9-]{0,34}$")]
    private static partial Regex WellFormed();
}
