using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Mining.Speech;

/// <summary>Measures where a thread's time goes, as the metric <c>mining.part.duration</c>.</summary>
public static class StageTimer
{
    public const string MeterName = "Mining";

    private static readonly Counter<double> Seconds =
        new Meter(MeterName).CreateCounter<double>("mining.part.duration", "s", "Time of all threads, by part of the work.");

    [ThreadStatic]
    private static long began;

    public static void Start() => began = Stopwatch.GetTimestamp();

    /// <summary>Gives the time since this thread's last call to a part of the work.</summary>
    public static void End(string part)
    {
        if (began != 0)
        {
            Seconds.Add(Stopwatch.GetElapsedTime(began).TotalSeconds, new KeyValuePair<string, object?>("mining.part", part));
        }

        Liveness.Beat();
        Start();
    }
}
