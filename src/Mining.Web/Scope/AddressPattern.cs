using System.Globalization;
using System.Text;

namespace Mining.Web.Scope;

/// <summary>
/// A pattern as in robots.txt: it matches from the start, <c>*</c> is any text, and a last <c>$</c> is the end.
/// </summary>
internal sealed class AddressPattern(string pattern)
{
    // A pattern that is not tied to the end with '$' ends in an unwritten star.
    private readonly string[] pieces = (pattern.EndsWith('$') ? pattern[..^1] : pattern + "*").Replace("$", "%24").Split('*');

    internal int Length => pattern.Length;

    internal static AddressPattern Parse(string written) => new(Canonical(written));

    /// <summary>A path or an address in the spelling that <see cref="Matches"/> takes.</summary>
    internal static string Subject(string path) => Canonical(path).Replace("*", "%2A").Replace("$", "%24");

    /// <summary>Takes each piece between stars at its first place, which needs no backtracking.</summary>
    internal bool Matches(ReadOnlySpan<char> path)
    {
        if (!path.StartsWith(pieces[0]))
        {
            return false;
        }

        path = path[pieces[0].Length..];
        if (pieces.Length == 1)
        {
            return path.IsEmpty;
        }

        foreach (var piece in pieces.AsSpan()[1..^1])
        {
            var at = path.IndexOf(piece);
            if (at < 0)
            {
                return false;
            }

            path = path[(at + piece.Length)..];
        }

        return path.EndsWith(pieces[^1]);
    }

    /// <summary>One spelling for each path: unreserved characters plain, and what is not printable ASCII escaped.</summary>
    private static string Canonical(string path)
    {
        var bytes = Encoding.UTF8.GetBytes(path);
        var result = new StringBuilder();
        for (var at = 0; at < bytes.Length; at++)
        {
            var value = bytes[at];
            var plain = value is > 0x20 and < 0x7F;
            if (value == '%' && at + 2 < bytes.Length
                && byte.TryParse(bytes.AsSpan(at + 1, 2), NumberStyles.AllowHexSpecifier, null, out var escaped))
            {
                (value, at) = (escaped, at + 2);
                plain = char.IsAsciiLetterOrDigit((char)value) || "-._~".Contains((char)value);
            }

            result.Append(plain ? $"{(char)value}" : $"%{value:X2}");
        }

        return result.ToString();
    }
}
