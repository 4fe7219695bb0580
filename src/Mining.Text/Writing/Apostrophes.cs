namespace Mining.Text.Writing;

/// <summary>Tells an apostrophe that is a word's first or last letter, as in Hausa "'yan", from a quotation mark.</summary>
internal static class Apostrophes
{
    /// <summary>Stands for such an apostrophe in a text's shape. Patterns take it for a letter.</summary>
    public const char Letter = 'ʼ';

    /// <summary>Two that enclose a stretch of one line are quotation marks. All others beside a letter are letters.</summary>
    public static string AsLetters(string text, string shape)
    {
        var (marked, open) = (shape.ToCharArray(), new Stack<int>());
        bool IsLetter(int at) => at >= 0 && at < shape.Length && (char.IsLetter(shape[at]) || Letters.IsMark(shape[at]));
        for (var at = 0; at < shape.Length; at++)
        {
            if (shape[at] == '\n')
            {
                open.Clear();
            }
            else if (shape[at] == '\'' && !(IsLetter(at - 1) && IsLetter(at + 1)))
            {
                var mayBeQuote = text[at] != Letter;
                if (mayBeQuote && !IsLetter(at + 1) && open.TryPop(out var opening))
                {
                    marked[opening] = '\'';
                }
                else if (IsLetter(at - 1) || IsLetter(at + 1))
                {
                    marked[at] = Letter;
                    if (mayBeQuote && IsLetter(at + 1))
                    {
                        open.Push(at);
                    }
                }
            }
        }

        return new(marked);
    }
}
