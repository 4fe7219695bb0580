using Mining.Pipeline.Configuration;
using Mining.Workflows.Temporal;

namespace Mining.Cli.Options;

/// <summary>The option that names a Temporal server.</summary>
internal static class TemporalOption
{
    public static Option<string> Address { get; } = new("--temporal")
    {
        Description = "The Temporal server to use.",
        HelpName = "HOST:PORT",
        Recursive = true,
    };

    /// <summary>The server that the call itself names. No environment variable sends work to Temporal.</summary>
    public static TemporalServer? NamedServer(this ParseResult call, TemporalSettings settings) =>
        call.GetValue(Address) is { } address ? new TemporalServer(address, settings) : null;

    /// <summary>For a command that is of no use without a server, where Temporal's usual variable may name it.</summary>
    public static TemporalServer RequiredServer(this ParseResult call, TemporalSettings settings) =>
        call.NamedServer(settings) ?? (Environment.GetEnvironmentVariable("TEMPORAL_ADDRESS") is { Length: > 0 } usual
            ? new TemporalServer(usual, settings)
            : throw new InputException(
                "This needs a Temporal server. Name one with --temporal HOST:PORT, or in TEMPORAL_ADDRESS."));
}
