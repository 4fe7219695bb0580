using System.Globalization;
using Mining.Corpus.Cataloguing;

namespace Mining.Cli.Display;

/// <summary>What one run changed, in one line.</summary>
internal static class NightSummary
{
    public static string Of(Night night, string pageNoun)
    {
        var outcome = night switch
        {
            { Ended: not { } } => "has not ended (under way, or killed)",
            { Error: null, OutOfTime: true } => $"reached its deadline after {Length(night)}, with work left",
            { Error: null } => $"took {Length(night)}",
            _ => $"STOPPED after {Length(night)}",
        };
        var started = night.Started.ToLocalTime().ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
        var changes = string.Join(", ", Changes(night.Before, night.After, pageNoun).DefaultIfEmpty("nothing new"));
        return Printable.Line($"{started} {night.Command} {outcome}: {changes}. {night.Error}").TrimEnd();
    }

    private static string Length(Night night) => Printable.Duration((night.Ended!.Value - night.Started).TotalSeconds);

    private static IEnumerable<string> Changes(Totals before, Totals after, string pageNoun) => new[]
    {
        Change(after.Pages - before.Pages, pageNoun),
        Change(after.Recordings - before.Recordings, "recording", after.RecordedSeconds - before.RecordedSeconds),
        Change(after.AcceptedSegments - before.AcceptedSegments, "segment", after.AcceptedSeconds - before.AcceptedSeconds),
        Change(after.TrainedRounds - before.TrainedRounds, "round"),
        Change(after.Failures - before.Failures, "failure"),
    }.OfType<string>();

    private static string? Change(int count, string noun, double? seconds = null) => count == 0 ? null
        : $"{Sign(count)}{Printable.Count(Math.Abs(count), noun)}"
            + (seconds is { } length ? $" ({Sign(length)}{Printable.Duration(Math.Abs(length))})" : "");

    private static char Sign(double change) => change < 0 ? '-' : '+';
}
