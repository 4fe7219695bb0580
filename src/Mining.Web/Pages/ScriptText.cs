using System.Text.RegularExpressions;
using Mining.Web.Parsing;

namespace Mining.Web.Pages;

/// <summary>Reads string literals out of scripts and JSON without running or parsing them.</summary>
internal static partial class ScriptText
{
    private const string Value = """["']?\s*:\s*["'](?<address>(https?:)?/[^"'\s{}]+)["'](?!\s*\+)""";

    internal static string Unescape(string literal) => Escape().Replace(literal, escape => escape.Value[1] switch
    {
        'u' or 'x' when escape.Length > 2 => ((char)Convert.ToInt32(escape.Value[2..], 16)).ToString(),
        'n' or 'r' or 't' => " ",
        var character => character.ToString(),
    });

    /// <summary>Everything that looks like the address of a sound file, also in JSON that is itself inside a string.</summary>
    internal static IEnumerable<string> SoundReferences(string script)
    {
        if (!SoundEnding().IsMatch(script))
        {
            yield break;
        }

        foreach (var piece in Plain(script).Split('"', '\'', '`', '<', '>', '\n').Select(WithoutPercents))
        {
            if (piece.Length < 4096 && SoundEnding().IsMatch(piece))
            {
                var references = WholePath().IsMatch(piece) ? [piece] : Absolute().Matches(piece).Select(match => match.Value);
                foreach (var reference in references)
                {
                    yield return reference;
                }
            }
        }
    }

    /// <summary>
    /// Addresses with no telling ending that a player's settings call audio, by their key or by a type beside it.
    /// </summary>
    internal static IEnumerable<string> DeclaredReferences(string script)
    {
        if (!AudioWord().IsMatch(script))
        {
            return [];
        }

        var plain = Plain(script);
        return UnderAudioKey().Matches(plain)
            .Concat(FlatObject().Matches(plain).Select(settings => settings.Value)
                .Where(settings => AudioType().IsMatch(settings))
                .Select(settings => UnderAddressKey().Match(settings)))
            .Where(found => found.Success).Select(found => found.Groups["address"].Value);
    }

    /// <summary>A script without the escapes of its strings, and of the strings inside those.</summary>
    internal static string Plain(string script) => PlainText.Decode(Unescape(Unescape(script)));

    private static string WithoutPercents(string piece) =>
        piece.Contains("%2F", StringComparison.OrdinalIgnoreCase) && !piece.Contains('/') ? Uri.UnescapeDataString(piece) : piece;

    [GeneratedRegex("audio|mp3", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AudioWord();

    [GeneratedRegex(
        $"""\b(audio_?(url|src|file)|mp3(_?url)?){Value}""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnderAudioKey();

    [GeneratedRegex($"""\b(url|src|file){Value}""")]
    private static partial Regex UnderAddressKey();

    [GeneratedRegex("""[tT]ype["']?\s*:\s*["'](audio/|mp3["'])""")]
    private static partial Regex AudioType();

    [GeneratedRegex(@"\{[^{}]{0,2000}\}")]
    private static partial Regex FlatObject();

    [GeneratedRegex(@"\\(u[0-9A-Fa-f]{4}|x[0-9A-Fa-f]{2}|.)")]
    private static partial Regex Escape();

    [GeneratedRegex(
        @"\.(mp[234]|m4[abv]|aac|og[gav]|opus|flac|wav|aiff?|wma|web[am]|m3u8?|pls)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SoundEnding();

    [GeneratedRegex(@"^(?!.*[,|]\s*https?:)((https?:|\.{0,2})/[^{};|]+|[\w%~-][\w%~./-]*(\?\S*)?)$")]
    private static partial Regex WholePath();

    [GeneratedRegex(@"https?://((?!,https?:)[^\s{}|;])+")]
    private static partial Regex Absolute();
}
