using System.Text.RegularExpressions;
using Mining.Text.Numbers;

namespace Mining.Text.Writing;

/// <summary>Finds what a reader would say in a text, and gives each piece its place and its readings.</summary>
internal sealed partial class Tokenizer(LabelSpelling spelling, NumberReader numbers, IReadOnlyList<string> percent)
{
    // A replacement character stands for a letter that was lost, so it belongs to its word and spoils it.
    private const string Letter = @"[\p{L}\uFFFD][\p{L}\p{M}\uFFFD]*";
    private const string Space = @"[ \u00A0\u2009\u202F]";
    private const string BulletsAndArrows = @"[|∙⋅\u2190-\u21FF\u25A0-\u25FF\u2776-\u2793\u2900-\u297F\u2B00-\u2BFF]";
    private const string Sign = $$"""[\p{Sc}\p{Sm}\p{No}\p{Nl}&@#%‰‱§°℃℉№/％٪-{{BulletsAndArrows}}]""";

    private const string Address = """
        (?: (?i:https?://|ftp://|www\.) \S*[\w/]
          | [\w.+-]{1,64} @ [\w-]+ (?:\.[\w-]+)+
          | (?:[A-Za-z0-9-]{2,63}\.){1,4} [a-z]{2,3} \b (?:/\S*[\w/])? )
        """;

    // Letters and digits that touch stay together, and so do digits joined by marks: "A4", "5-й", "1 000,5", "$5", "18:30".
    private const string Run = $$"""
        (?: \p{Sc}{{Space}}?(?=[0-9]) | (?<=^|[\s(])[-−–](?=[0-9]) | (?<=^|\s)\.(?=[0-9]) )?
        (?: [1-9][0-9]{0,2} (?:{{Space}}[0-9]{3}(?![0-9]))+ | [0-9]+ | (?>{{Letter}}) )
        (?: [0-9]+ | (?>{{Letter}}) | '(?=[\p{L}0-9]) | -(?=[0-9]) | (?<=[0-9])-(?=\p{L})
          | (?<=[0-9]) (?: [.,:/–*٫٬] | \.[-–] | \.(?=[ºª]) ) (?=[0-9ºª])
          | (?<=(?<![0-9])[0-9]{1,3}) [\u00A0\u2009\u202F] (?=[0-9]{3}(?![0-9]))
          | (?<=[0-9][-–][0-9]{1,3}) {{Space}} (?=[0-9]{3}(?![0-9])) )*
        """;

    // A dash with spaces between two numbers is said too, most often as "to".
    private const string Dash = $"(?<=[0-9]{Space})[-–](?={Space}[0-9])";

    public IReadOnlyList<Token> Read(VisibleText text)
    {
        var marks = SpeakerMarks.In(text);
        var shape = Without(marks, text.Shape);
        var turns = new Queue<SpeakerMark>(marks);
        string? speaker = null;
        var pieces = Piece().Matches(shape);
        var tokens = new List<Token>(pieces.Count);
        var opening = pieces.Count > 0 ? new Gap(shape[..pieces[0].Index], null).Opening : 0;
        for (var index = 0; index < pieces.Count; index++)
        {
            var piece = pieces[index];
            var pieceEnd = piece.Index + piece.Length;
            var gap = index + 1 < pieces.Count
                ? new Gap(shape[pieceEnd..pieces[index + 1].Index], pieces[index + 1].Value[0])
                : new Gap(shape[pieceEnd..], null);
            var (start, end) = text.InOriginal(piece.Index - opening, pieceEnd + gap.Closing);
            while (turns.TryPeek(out var turn) && turn.End <= piece.Index)
            {
                speaker = turns.Dequeue().Name ?? speaker;
            }

            tokens.Add(new(start, end, Readings(text, piece, gap), gap.Break) { Speaker = speaker });
            opening = Math.Min(gap.Opening, gap.Text.Length - gap.Closing);
        }

        return tokens;
    }

    /// <summary>Each mark becomes the end of a paragraph, and all else keeps its place.</summary>
    private static string Without(IReadOnlyList<SpeakerMark> marks, string shape)
    {
        var characters = shape.ToCharArray();
        foreach (var mark in marks)
        {
            characters.AsSpan(mark.Start..mark.End).Fill('\u2029');
        }

        // Captions mark a new speaker with ">>", with or without a name.
        return new string(characters).Replace(">>>", "\u2029  ").Replace(">>", "\u2029 ");
    }

    private IReadOnlyList<string> Readings(VisibleText text, Match piece, Gap after) =>
        piece.Value is "%" ? percent
        : !piece.Groups["run"].Success || piece.Value.Contains('\uFFFD') || RomanNumeral().IsMatch(piece.Value) ? []
        : piece.ValueSpan.ContainsAnyInRange('0', '9') ? numbers.Readings(piece.Value, DotOf(after))
        : [spelling.Spell(text, piece.Index, piece.Length)];

    private static Dot DotOf(Gap gap) =>
        !gap.Text.StartsWith('.') || gap.Text.StartsWith("..", StringComparison.Ordinal) ? Dot.None
        : gap.RunsOn && char.IsLower(gap.Next!.Value) ? Dot.WithinSentence
        : Dot.MayEndSentence;

    [GeneratedRegex($"{Address} | (?<run>{Run}) | {Sign}+ | {Dash}", RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Piece();

    [GeneratedRegex("^(?=..)X{0,3}(?:IX|IV|V?I{0,3})$")]
    private static partial Regex RomanNumeral();
}
