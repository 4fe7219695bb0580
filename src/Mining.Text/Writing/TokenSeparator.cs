using System.Globalization;

namespace Mining.Text.Writing;

/// <summary>The spaces, punctuation and ornaments between two tokens.</summary>
/// <param name="Text">The characters of the gap.</param>
/// <param name="Next">The first character of the token after it, or null at the end of the text.</param>
internal readonly record struct TokenSeparator(string Text, char? Next)
{
    /// <summary>How many of its first characters cling to the token before it.</summary>
    public int Closing => Text.TakeWhile(Closes).Count();

    /// <summary>How many of its last characters cling to the token after it.</summary>
    public int Opening => Text.Reverse().TakeWhile(Opens).Count();

    /// <summary>Whether it is one space within a line, or nothing at all.</summary>
    public bool IsSpace => Text is "" or " " or "\u00A0" or "\u2009" or "\u202F";

    /// <summary>Whether the sentence goes on, so that a full stop here marks an abbreviation or an ordinal.</summary>
    public bool RunsOn => Next is { } next && (char.IsLower(next) || (char.IsDigit(next) && Lines == 0)) && Lines < 2;

    public TextBreak Break =>
        Next is null || Lines > 1 || Has("\u2029") || (Lines == 1 && !RunsOn && !Has(",;")) ? TextBreak.Paragraph
        : (Has(".!?…") && !RunsOn) || Has("。！？।॥؟۔։።፧។៕။།") ? TextBreak.Sentence
        : Has(",;:!?…()[]–—―|•、，；：،؛፣፤፥၊") || (Text.Length > 1 && Has("-")) || Text.Contains("..") ? TextBreak.Clause
        : TextBreak.None;

    private int Lines => Text.ReplaceLineEndings("\n").AsSpan().Count('\n');

    private static bool Closes(char mark) =>
        char.IsPunctuation(mark) && mark is not ('•' or '‣' or '⁃')
        && char.GetUnicodeCategory(mark) != UnicodeCategory.OpenPunctuation;

    private static bool Opens(char mark) =>
        mark is '"' or '\'' or '¿' or '¡'
        || char.GetUnicodeCategory(mark) is UnicodeCategory.OpenPunctuation
            or UnicodeCategory.InitialQuotePunctuation or UnicodeCategory.FinalQuotePunctuation;

    private bool Has(string marks) => Text.AsSpan().ContainsAny(marks);
}
