using System.Collections.Concurrent;
using Mining.Text.Numbers;
using Mining.Text.Writing;

namespace Mining.Text;

/// <summary>How one language is written and read aloud. Safe to share between threads.</summary>
public sealed class Language
{
    private static readonly ConcurrentDictionary<string, Language> Known = new();

    private readonly LabelSpelling spelling;
    private readonly Tokenizer tokenizer;
    private readonly Tokenizer? latinTokenizer;

    private Language(string code)
    {
        var voice = EspeakVoices.For(code) ?? throw Unknown(code);
        var family = code.Split('-')[0];
        var profile = LanguageProfile.Of(family);
        Code = code;

        // A code that names a variety, such as en-gb, asks for that voice alone.
        Voices = code == family && profile.Voices.Length > 0 ? profile.Voices : [voice];
        spelling = new LabelSpelling(family);

        var locale = IcuLocale.Of(code);
        tokenizer = TokenizerWith(IcuRules.SpellOut(locale));
        latinTokenizer = IcuRules.SpellOut($"{family}_Latn") is { } latin && latin.Locale == $"{family}_Latn"
            ? TokenizerWith(latin)
            : null;

        Tokenizer TokenizerWith(IcuRules? rules)
        {
            var words = new NumberWords(rules, profile.Numbers, spelling);
            var numbers = new NumberReader(words, new NumberNotation(locale), profile.Numbers.Range);
            return new(spelling, numbers, profile.Numbers.Percent);
        }
    }

    /// <summary>The language's code in lower case, as espeak-ng lists it.</summary>
    public string Code { get; }

    /// <summary>The espeak-ng voices that give its pronunciations, the main one first.</summary>
    public IReadOnlyList<string> Voices { get; }

    /// <summary>The language of any code that espeak-ng knows, in any letter case.</summary>
    /// <exception cref="InputException">espeak-ng does not know the code.</exception>
    /// <exception cref="MachineException">espeak-ng is not installed.</exception>
    public static Language Of(string code) =>
        Known.GetOrAdd(code.Trim().Replace('_', '-').ToLowerInvariant(), known => new Language(known));

    /// <summary>Everything in the text that a reader would say, in order.</summary>
    public IReadOnlyList<Token> Read(string text) =>
        (latinTokenizer is not null && IsMostlyLatin(text) ? latinTokenizer : tokenizer).Read(new VisibleText(text));

    /// <summary>The text's words spelled like a label, except that digits stay as they are.</summary>
    public IReadOnlyList<string> Words(string text) => spelling.Words(text);

    public override string ToString() => Code;

    /// <summary>Serbian is written in two scripts, and its numbers must be spelled in that of the words around them.</summary>
    private static bool IsMostlyLatin(string text) => 2 * text.Count(char.IsAsciiLetter) > text.Count(char.IsLetter);

    private static InputException Unknown(string code)
    {
        var near = EspeakVoices.Near(code);
        var hint = near.Count > 0 ? $" Near codes: {string.Join(", ", near)}." : "";
        return new($"'{code}' is not a language code that espeak-ng knows.{hint} 'espeak-ng --voices' lists them all.");
    }
}
