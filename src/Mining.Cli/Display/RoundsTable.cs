using System.Globalization;
using Mining.Corpus.Cataloguing;

namespace Mining.Cli.Display;

/// <summary>The rounds as a table of plain text, the same on a terminal and in a log.</summary>
internal static class RoundsTable
{
    private static readonly string[] Headings = ["round", "trained on", "phone errors", "segments", "words", "speech", "outcome"];

    public static void Write(TextWriter output, IReadOnlyList<Round> rounds)
    {
        string[][] rows = [Headings, .. rounds.Select(Row)];
        var widths = Headings.Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        foreach (var row in rows)
        {
            output.WriteLine(string.Join("  ", [.. row[..^1].Select((cell, column) => cell.PadLeft(widths[column])), row[^1]]));
        }
    }

    private static string[] Row(Round round) =>
    [
        Number(round.Number),
        round.TrainedSeconds > 0 ? Printable.Duration(round.TrainedSeconds) : "-",
        string.Join(" -> ", new[] { round.PhoneErrorBefore, round.PhoneErrorAfter }.OfType<double>()
            .Select(Percent).DefaultIfEmpty("-")),
        round.Adopted ? Number(round.AcceptedSegments) : "-",
        round.Adopted ? Number(round.AcceptedWords) : "-",
        round.Adopted ? Printable.Duration(round.AcceptedSeconds) : "-",
        Outcome(round) + (round.Note.Length > 0 ? $": {Printable.Line(round.Note)}" : ""),
    ];

    private static string Outcome(Round round) => round switch
    {
        { Finished: false } => "unfinished",
        { Number: 0 } => "seed",
        { Adopted: true } => "adopted",
        _ => "not adopted",
    };

    private static string Number(int number) => number.ToString("N0", CultureInfo.InvariantCulture);

    private static string Percent(double percent) => string.Create(CultureInfo.InvariantCulture, $"{percent:F1}%");
}
