using System.Text.Json.Serialization;

namespace Mining.Pipeline.Configuration;

/// <summary>How to talk to a Temporal server. What is null is left to Temporal's usual environment variables.</summary>
public sealed record TemporalSettings(string? Namespace = null, bool? Tls = null, [property: JsonIgnore] string? ApiKey = null)
{
    /// <summary>How long an activity may show no progress before another worker gets it. Null is the default.</summary>
    public TimeSpan? HeartbeatTimeout { get; init; }

    /// <summary>Leaves the key out, so that it reaches no log.</summary>
    public override string ToString() => $"namespace {Namespace ?? "unset"}, API key {(ApiKey is null ? "unset" : "set")}";
}
