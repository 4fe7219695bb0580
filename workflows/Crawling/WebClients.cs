using Mining.Web;
using Mining.Workflows.Configuration;

namespace Mining.Workflows.Crawling;

/// <summary>One client for each delay in the settings. Sources that share a client also share its queue to each host.</summary>
internal sealed class WebClients(Settings settings) : IDisposable
{
    private readonly List<(TimeSpan? Delay, PoliteClient Client)> clients = [];

    public PoliteClient For(Source source)
    {
        lock (clients)
        {
            if (!clients.Exists(known => known.Delay == source.Delay))
            {
                clients.Add((source.Delay, new PoliteClient(new FetchOptions
                {
                    Sources = [.. settings.Sources.Where(named => !named.IsFolder).Select(named => new Uri(named.Address))],
                    Contact = settings.Contact,
                    Delay = source.Delay,
                })));
            }

            return clients.Find(known => known.Delay == source.Delay).Client;
        }
    }

    public void Dispose() => clients.ForEach(known => known.Client.Dispose());
}
