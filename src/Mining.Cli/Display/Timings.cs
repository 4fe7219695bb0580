using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Mining.Speech;

namespace Mining.Cli.Display;

/// <summary>Adds up the time of each step and each part of the work, and prints it when the command ends.</summary>
internal sealed class Timings : IDisposable
{
    private readonly ConcurrentDictionary<string, double> seconds = new();
    private readonly MeterListener listener = new();

    private Timings()
    {
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Name == StageTimer.MeterName)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<double>((_, value, tags, _) =>
            seconds.AddOrUpdate($"{tags[0].Key.Split('.')[^1]} {tags[0].Value}", value, (_, sum) => sum + value));
        listener.Start();
    }

    public static Timings? IfAskedFor() =>
        Environment.GetEnvironmentVariable("MINING_TIMINGS") is { Length: > 0 } ? new() : null;

    public void Dispose()
    {
        listener.Dispose();
        foreach (var (name, sum) in seconds.OrderByDescending(entry => entry.Value))
        {
            Console.Error.WriteLine(FormattableString.Invariant($"time {sum,8:F2} s  {name}"));
        }
    }
}
