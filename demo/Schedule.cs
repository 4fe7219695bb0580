namespace Mining.Demo;

/// <summary>What a programme's recording says and what its page says. With no spoken lines, its audio link is dead.</summary>
internal sealed record Programme(int Number, IReadOnlyList<Line> Spoken, IReadOnlyList<string> Paragraphs);

/// <summary>Shares lines out among programmes, and writes their pages as loosely as a newsroom does.</summary>
internal static class Schedule
{
    private const int Recordings = 10;
    private const int WordsInRecording = 190;
    private const int SpareWords = 500;
    private const int UnrelatedPage = 6;
    private const int LinesInOtherStory = 12;
    private const double ShareMissing = 0.08;
    private const double ShareAdded = 0.08;

    public static bool CanBeFilledBy(IReadOnlyList<Line> lines) =>
        lines.Sum(line => line.Words) >= (Recordings * WordsInRecording) + SpareWords;

    public static IReadOnlyList<Programme> Of(IReadOnlyList<Line> lines)
    {
        var unused = new Queue<Line>(lines);
        List<List<Line>> recordings = [.. Enumerable.Range(0, Recordings).Select(_ => Recording(unused))];
        var random = new Random(1);

        // What no recording took is text that nobody says.
        List<string> unspoken = [.. unused.Select(line => line.Text)];
        string Unspoken() => unspoken[random.Next(unspoken.Count)];
        IEnumerable<string> OtherStory() => Enumerable.Range(0, LinesInOtherStory).Select(_ => Unspoken());
        IEnumerable<string> Edited(Line line) => random.NextDouble() switch
        {
            < ShareMissing => [],
            < ShareMissing + ShareAdded => [line.Text, Unspoken()],
            _ => [line.Text],
        };

        return
        [
            .. recordings.Append([]).Select((spoken, index) => new Programme(
                index + 1,
                spoken,
                Paragraphs(spoken.Count == 0 || index + 1 == UnrelatedPage ? OtherStory() : spoken.SelectMany(Edited)))),
        ];
    }

    private static List<Line> Recording(Queue<Line> unused)
    {
        List<Line> spoken = [];
        while (spoken.Sum(line => line.Words) < WordsInRecording)
        {
            spoken.Add(unused.Dequeue());
        }

        return spoken;
    }

    private static List<string> Paragraphs(IEnumerable<string> lines) =>
        [.. lines.Chunk(4).Select(chunk => string.Join(' ', chunk))];
}
