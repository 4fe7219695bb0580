using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;

namespace Mining.Pipeline.Execution;

/// <summary>Gives each attempt at an activity a line in the log, a span and a measurement. Both runners call it.</summary>
internal sealed partial class ActivityMonitor(ILogger<ActivityMonitor> log, Telemetry telemetry, FileStore store)
{
    /// <param name="input">Its input, of which only an item's address is recorded.</param>
    /// <param name="attempt">Counted from 1.</param>
    public async Task<T> AroundAsync<T>(string step, object? input, int attempt, Func<Task<T>> work)
    {
        var item = (input as IWorkItem)?.Address;
        using var span = telemetry.Begin(step)?.SetTag("mining.item", item).SetTag("mining.attempt", attempt);
        var start = Stopwatch.GetTimestamp();
        try
        {
            var output = await work();
            Record("done", null);
            return output;
        }
        catch (OperationCanceledException)
        {
            Record("stopped", null);
            throw;
        }
        catch (Exception error)
        {
            span?.SetStatus(ActivityStatusCode.Error, error.Message);
            Record("failed", error);
            // A store that went away under the step is the cause, whatever the step made of that.
            store.RequireFolder();
            throw;
        }

        void Record(string outcome, Exception? error)
        {
            var seconds = Math.Round(Stopwatch.GetElapsedTime(start).TotalSeconds, 3);
            telemetry.Measure(step, outcome, seconds);
            using var fields = log.BeginScope(
                new Dictionary<string, object?> { ["Item"] = item, ["Attempt"] = attempt, ["Error"] = error?.Message });
            LogAttempt(error is null ? LogLevel.Information : LogLevel.Warning, error, step, outcome, seconds);
        }
    }

    [LoggerMessage(Message = "{Step:l} {Outcome:l} after {Seconds} s")]
    private partial void LogAttempt(LogLevel level, Exception? error, string step, string outcome, double seconds);
}
