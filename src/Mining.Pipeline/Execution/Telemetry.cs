using System.Diagnostics;
using System.Diagnostics.Metrics;
using Mining.Speech;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Mining.Pipeline.Execution;

/// <summary>Spans and metrics of the steps. They leave the process, by OTLP, only where the environment asks for that.</summary>
internal sealed class Telemetry : IDisposable
{
    private const string Name = StageTimer.MeterName;

    private readonly ActivitySource spans = new(Name);
    private readonly Meter meter = new(Name);
    private readonly Histogram<double> durations;
    private readonly TracerProvider? traces;
    private readonly MeterProvider? metrics;

    public Telemetry(Func<string, string?> variable)
    {
        durations = meter.CreateHistogram(
            "mining.step.duration", "s", "Attempts at steps, by step and outcome.", tags: null,
            new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.01, 0.1, 0.5, 1, 5, 15, 60, 300, 1800, 7200] });
        if (IsAskedFor("TRACES", variable))
        {
            traces = Sdk.CreateTracerProviderBuilder().ConfigureResource(Describe).AddSource(Name).AddOtlpExporter().Build();
        }

        if (IsAskedFor("METRICS", variable))
        {
            metrics = Sdk.CreateMeterProviderBuilder().ConfigureResource(Describe).AddMeter(Name).AddOtlpExporter().Build();
        }
    }

    public static bool IsAskedFor(string signal, Func<string, string?> variable) =>
        variable($"OTEL_{signal}_EXPORTER") is { Length: > 0 } exporters
            ? exporters.Contains("otlp", StringComparison.OrdinalIgnoreCase)
            : !string.IsNullOrEmpty(variable("OTEL_EXPORTER_OTLP_ENDPOINT") + variable($"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT"));

    public Activity? Begin(string name) => spans.StartActivity(name);

    public void Measure(string step, string outcome, double seconds) =>
        durations.Record(seconds, new("mining.step", step), new("mining.outcome", outcome));

    /// <summary>Sends what is still waiting.</summary>
    public void Dispose()
    {
        traces?.Dispose();
        metrics?.Dispose();
        spans.Dispose();
        meter.Dispose();
    }

    /// <summary>The environment comes last, so that OTEL_SERVICE_NAME wins.</summary>
    private static void Describe(ResourceBuilder resource) => resource.AddService("mining").AddEnvironmentVariableDetector();
}
