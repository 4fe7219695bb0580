using System.Text.RegularExpressions;
using Mining.Pipeline.Configuration;
using Temporalio.Api.ErrorDetails.V1;
using Temporalio.Client;
using Temporalio.Common.EnvConfig;
using Temporalio.Exceptions;
using Temporalio.Runtime;

namespace Mining.Workflows.Temporal;

/// <summary>A Temporal server, and how to talk to it. The settings outrank Temporal's usual environment variables.</summary>
public sealed partial class TemporalServer(string address, TemporalSettings settings)
{
    // The SDK's core would write its own warnings to standard output.
    private static readonly Lazy<TemporalRuntime> Runtime = new(() => new TemporalRuntime(new()
    {
        Telemetry = new() { Logging = new() { Filter = new("off") } },
    }));

    public string Address { get; } = HostAndPort().IsMatch(address)
        ? address
        : throw new InputException("A Temporal server is named as HOST:PORT. Write, for example, 'localhost:7233'.");

    /// <summary>What the server knows this process by. Null leaves it the process's id and the machine's name.</summary>
    internal string? Identity { get; init; }

    internal static TemporalRuntime QuietRuntime => Runtime.Value;

    /// <summary>Whether a workflow or schedule was not found. A namespace that is missing has the same status.</summary>
    internal static bool LacksItem(RpcException error) =>
        error.Code == RpcException.StatusCode.NotFound && !LacksNamespace(error);

    /// <summary>Connects, does some work, and says what to do if the server fails it.</summary>
    internal async Task<T> UseAsync<T>(Func<TemporalClient, Task<T>> work, CancellationToken cancellation)
    {
        var client = await ConnectAsync().WaitAsync(cancellation);
        try
        {
            return await work(client);
        }
        catch (RpcException error)
        {
            cancellation.ThrowIfCancellationRequested();
            throw Explain(error);
        }
    }

    internal Task UseAsync(Func<TemporalClient, Task> work, CancellationToken cancellation) => UseAsync(
        async client =>
        {
            await work(client);
            return true;
        },
        cancellation);

    internal TemporalClientConnectOptions Options(TemporalClientConnectOptions usual)
    {
        usual.TargetHost = Address;
        usual.Namespace = settings.Namespace ?? usual.Namespace;
        usual.ApiKey = settings.ApiKey ?? usual.ApiKey;
        usual.Identity = Identity;
        if (settings.Tls is { } wanted)
        {
            usual.Tls ??= new TlsOptions();
            usual.Tls.Disabled = !wanted;
        }
        else if (usual.ApiKey is not null)
        {
            usual.Tls ??= new TlsOptions();
        }

        return usual;
    }

    private static bool LacksNamespace(RpcException error) =>
        error.GrpcStatus.Value?.Details.Any(detail => detail.Is(NamespaceNotFoundFailure.Descriptor)) ?? false;

    [GeneratedRegex(@"^([\w.-]+|\[[0-9a-fA-F:]+\]):\d{1,5}$")]
    private static partial Regex HostAndPort();

    [GeneratedRegex(@"[""']([^""']{12,})[""']", RegexOptions.RightToLeft)]
    private static partial Regex LastQuoted();

    private async Task<TemporalClient> ConnectAsync()
    {
        var options = Options(ClientEnvConfig.LoadClientConnectOptions());
        options.Runtime = QuietRuntime;
        try
        {
            return await TemporalClient.ConnectAsync(options);
        }
        catch (InvalidOperationException error)
        {
            // The core's message is a dump of nested errors, of which the innermost is for people.
            var cause = error.Message.Contains("InvalidContentType", StringComparison.Ordinal) ? "it does not speak TLS"
                : LastQuoted().Match(error.Message) is { Success: true } quoted ? quoted.Groups[1].Value
                : error.Message;
            cause = options.ApiKey is { Length: > 0 } key ? cause.Replace(key, "(the API key)") : cause;
            throw new MachineException(
                $"No Temporal server answers at {Address}: {cause.TrimEnd('.')}. Check the address, TLS and the credentials.");
        }
    }

    private IOException Explain(RpcException error) => new(
        error.Code switch
        {
            RpcException.StatusCode.Unauthenticated or RpcException.StatusCode.PermissionDenied =>
                $"The Temporal server at {Address} refuses this client. Check the namespace and the API key.",
            RpcException.StatusCode.Unimplemented => $"The Temporal server at {Address} cannot do this: {error.Message}",
            RpcException.StatusCode.NotFound when LacksNamespace(error) =>
                $"The Temporal server at {Address} says: {error.Message} Create it there, or set 'temporal.namespace'.",
            _ when ServerOutage.Caused(error) =>
                $"The Temporal server at {Address} no longer answers. Nothing is lost: call the same command when it is back.",
            _ => $"The Temporal server at {Address} says: {error.Message}",
        },
        error);
}
