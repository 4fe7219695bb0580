using Mining.Workflows.Runners;
using Temporalio.Api.Enums.V1;
using Temporalio.Client;
using Temporalio.Common;
using Temporalio.Exceptions;

namespace Mining.Workflows.Temporal;

/// <summary>
/// A workflow that sets a search attribute which its namespace lacks would stall, so they are registered first.
/// </summary>
internal static class SearchAttributeRegistration
{
    /// <summary>Adds those that are missing. False, with a message, where the server does not allow that.</summary>
    public static async Task<bool> TryAsync(TemporalClient client, Action<string> tell)
    {
        SearchAttributeKey[] keys = [WorkflowSubject.LanguageKey, WorkflowSubject.SourceKey, WorkflowSubject.RoundKey];
        var (service, name) = (client.Connection.OperatorService, client.Options.Namespace);
        async Task<Dictionary<string, IndexedValueType>> MissingAsync()
        {
            var known = (await service.ListSearchAttributesAsync(new() { Namespace = name })).CustomAttributes;
            return keys.Where(key => known.GetValueOrDefault(key.Name) != key.ValueType)
                .ToDictionary(key => key.Name, key => key.ValueType);
        }

        try
        {
            if (await MissingAsync() is { Count: > 0 } missing)
            {
                // Another client may add them at the same moment, so the list alone tells whether they are there.
                await ((Task)service.AddSearchAttributesAsync(new() { Namespace = name, SearchAttributes = { missing } }))
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            if ((await MissingAsync()).Count == 0)
            {
                return true;
            }
        }
        catch (RpcException error) when (!ServerOutage.Caused(error))
        {
            // A client that may not use the operator service can still start workflows.
        }

        tell($"The server does not let this client register {string.Join(", ", keys.Select(key => key.Name))}, "
            + "so the workflows have no search attributes.");
        return false;
    }
}
