using Mining.Text.Profiles;
using Mining.Text.Writing;

namespace Mining.Text.Speaking;

/// <summary>
/// Finds what is written in several pieces and may end in a dot, such as "km/h" or "a. s.". Spaces do not count.
/// </summary>
internal sealed class SymbolTable<T>(LabelSpelling spelling)
    where T : class
{
    private const int MostPieces = 4;

    private readonly Dictionary<string, T> entries = [];

    // Nearly every word begins no symbol, and is turned away by one look here.
    private readonly HashSet<string> heads = [];

    public void Add(string symbol, T value)
    {
        var key = Key(symbol);
        if (key != "")
        {
            entries[key] = value;
            var letters = symbol.Trim().TakeWhile(letter => char.IsLetterOrDigit(letter) || Letters.IsMark(letter)).Count();
            heads.UnionWith([Key(symbol.Trim()[..Math.Max(1, letters)]), key.TrimEnd('.')]);
        }
    }

    public T? Find(string symbol) => entries.GetValueOrDefault(Key(symbol));

    /// <summary>Whether some symbol begins with these letters.</summary>
    public bool Begins(string letters) => heads.Contains(Key(letters));

    /// <summary>The longest symbol at a piece. With <paramref name="anyCapital"/>, "Např." is found as "např.".</summary>
    public (T Value, int Count, string Symbol)? At(IReadOnlyList<RawToken> pieces, int at, bool anyCapital = false)
    {
        if (at >= pieces.Count)
        {
            return null;
        }

        var head = pieces[at].Text;
        return Longest(head)
            ?? (anyCapital && char.IsUpper(head[0]) ? Longest(char.ToLowerInvariant(head[0]) + head[1..]) : null);

        (T, int, string)? Longest(string written)
        {
            (T, int, string)? found = null;
            for (var count = 1; count <= MostPieces && (count > 1 || Begins(written)); count++)
            {
                var gap = pieces[at + count - 1].Gap;
                var dotted = gap.Text.StartsWith('.') ? Find($"{written}.") : null;
                found = dotted is not null ? (dotted, count, $"{written}.")
                    : Find(written) is { } bare ? (bare, count, written) : found;
                if (at + count == pieces.Count || gap.Break == TextBreak.Paragraph)
                {
                    break;
                }

                // Only after a dot may a space stand inside a symbol, and after the degree sign.
                if (gap.Text != "" && string.IsNullOrWhiteSpace(gap.Text) && written != "°")
                {
                    break;
                }

                written += gap.Text + pieces[at + count].Text;
            }

            return found;
        }
    }

    private string Key(string symbol) =>
        spelling.InMainScript(
            symbol.Any(char.IsWhiteSpace) ? string.Concat(symbol.Where(sign => !char.IsWhiteSpace(sign))) : symbol);
}
