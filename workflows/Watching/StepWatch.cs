using System.Diagnostics;
using Mining.Workflows.Running;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace Mining.Workflows.Watching;

/// <summary>Gives each attempt at a step a line in the log, a span and a measurement. Every runner calls it.</summary>
/// <param name="logFolder">Where the logs go. Nothing is written there before the first step.</param>
public sealed class StepWatch(string logFolder) : IDisposable
{
    private const int FilesKept = 30;
    private const long FileBytes = 100L << 20;

    private readonly Lazy<Telemetry> telemetry = new(() => new Telemetry(Environment.GetEnvironmentVariable));

    private readonly Lazy<Logger> log = new(() => new LoggerConfiguration()
        .Enrich.WithProperty("Process", Environment.ProcessId)
        .WriteTo.File(
            new RenderedCompactJsonFormatter(),
            Path.Combine(logFolder, "mining-.jsonl"),
            shared: true,
            rollingInterval: RollingInterval.Day,
            fileSizeLimitBytes: FileBytes,
            rollOnFileSizeLimit: true,
            retainedFileCountLimit: FilesKept)
        .CreateLogger());

    /// <summary>A span for the steps of a whole run to stand under, or null while no traces are exported.</summary>
    public IDisposable? BeginTrace(string name) => telemetry.Value.Begin(name);

    /// <param name="step">The step's name.</param>
    /// <param name="input">Its input, of which only an item's address is recorded.</param>
    /// <param name="attempt">Counted from 1.</param>
    /// <param name="work">The attempt.</param>
    public async Task<T> AroundAsync<T>(string step, object? input, int attempt, Func<Task<T>> work)
    {
        var item = (input as IItem)?.Address;
        using var span = telemetry.Value.Begin(step)?.SetTag("mining.item", item).SetTag("mining.attempt", attempt);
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
            throw;
        }

        void Record(string outcome, Exception? error)
        {
            var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            telemetry.Value.Measure(step, outcome, seconds);
            log.Value.ForContext("Item", item).ForContext("Attempt", attempt).ForContext("Error", error?.Message).Write(
                error is null ? LogEventLevel.Information : LogEventLevel.Warning,
                error,
                "{Step:l} {Outcome:l} after {Seconds} s",
                step,
                outcome,
                Math.Round(seconds, 3));
        }
    }

    public void Dispose()
    {
        if (telemetry.IsValueCreated)
        {
            telemetry.Value.Dispose();
        }

        try
        {
            if (log.IsValueCreated)
            {
                log.Value.Dispose();
            }
        }
        catch (IOException)
        {
            // Lines that a full disk did not take must not hide how the run itself ended.
        }
    }
}
