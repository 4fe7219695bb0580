using System.Text.RegularExpressions;

namespace Mining.Web;

/// <summary>Reads string literals out of scripts and JSON without running or parsing them.</summary>
internal static partial class ScriptText
{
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

        foreach (var piece in PlainText.Decode(Unescape(Unescape(script))).Split('"', '\'', '`', '<', '>', '\n'))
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
