using Mining.Web;
using Mining.Workflows.Configuration;
using Mining.Workflows.Running;
using Mining.Workflows.Watching;

namespace Mining.Workflows.Tests.Watching;

public sealed class StepWatchTests
{
    [Fact]
    public async Task Each_attempt_is_a_line_with_its_step_item_and_outcome()
    {
        var source = new Source("http://radio.test/");
        using var run = new WorkspaceRun(source.Address);
        var calls = 0;
        None Work(StepContext _, Source item) =>
            ++calls > 1 ? default : throw new FetchException(new(item.Address), "busy", false);

        await run.ForEachAsync(new Step<Source, None>("work", Work), [source], "Working");

        Assert.Equal(
            [$"work {source.Address} 1 failed {source.Address}: busy", $"work {source.Address} 2 done "],
            run.Logged().Select(line => $"{line["Step"]} {line["Item"]} {line["Attempt"]} {line["Outcome"]} {line["Error"]}"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(false, "OTEL_SERVICE_NAME=radio", "OTEL_EXPORTER_OTLP_METRICS_ENDPOINT=set")]
    [InlineData(false, "OTEL_EXPORTER_OTLP_ENDPOINT=set", "OTEL_TRACES_EXPORTER=none")]
    [InlineData(true, "OTEL_EXPORTER_OTLP_ENDPOINT=set")]
    [InlineData(true, "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT=set")]
    [InlineData(true, "OTEL_TRACES_EXPORTER=otlp")]
    public void Traces_are_exported_only_when_the_environment_asks(bool exported, params string[] variables) => Assert.Equal(
        exported,
        Telemetry.IsAskedFor(
            "TRACES", variables.Select(pair => pair.Split('=')).ToDictionary(p => p[0], p => p[1]).GetValueOrDefault));
}
