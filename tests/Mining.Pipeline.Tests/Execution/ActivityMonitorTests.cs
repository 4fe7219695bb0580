using Microsoft.Extensions.DependencyInjection;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Execution;
using Mining.Web.Fetching;

namespace Mining.Pipeline.Tests.Execution;

public sealed class ActivityMonitorTests
{
    [Fact]
    public async Task Each_attempt_is_a_line_with_its_step_item_and_outcome()
    {
        var source = new Source("http://radio.test/");
        using var run = new WorkspaceRun(source.Address);
        var calls = 0;
        Task<int> Work(Source item, CancellationToken stop) =>
            ++calls > 1 ? Task.FromResult(calls) : throw new FetchException(new(item.Address), "busy", false);

        await run.Scope.GetRequiredService<LocalExecutor>().ForEachAsync<Source, int>("work", 1, [source], Work, "Working");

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
