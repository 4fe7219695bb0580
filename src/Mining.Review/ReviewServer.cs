using System.Net;
using Mining.Review.Serving;

namespace Mining.Review;

/// <summary>Serves the review page. It uses the base runtime's listener, so the tool needs no ASP.NET to start.</summary>
public sealed class ReviewServer : IAsyncDisposable
{
    private const int FewestThreads = 32;

    private readonly HttpListener listener;
    private readonly Door door;
    private readonly Api api;
    private readonly Task serving;

    private ReviewServer(HttpListener listener, Door door, Api api)
    {
        (this.listener, this.door, this.api) = (listener, door, api);
        serving = ServeAsync();
    }

    /// <summary>The address to open, with the token if one is needed.</summary>
    public string Address => door.Address;

    /// <param name="host">An IPv4 address of this machine, or 0.0.0.0 for all of them.</param>
    /// <param name="port">Null takes the usual port if it is free, and 0 any that is.</param>
    /// <param name="token">Null makes one up, unless the address is loopback, which needs none.</param>
    public static ReviewServer Start(ReviewedWorkspace workspace, string host, int? port, string? token)
    {
        // Requests and paused decoders each hold a thread, and a pool that has run dry adds only one or two a second.
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads(Math.Max(workers, FewestThreads), ports);
        var endpoint = Listening.Choose(host, port);
        return new ReviewServer(Listening.Start(endpoint), new Door(endpoint, token), new Api(workspace));
    }

    public Task WaitAsync(CancellationToken cancellation) => serving.WaitAsync(cancellation);

    public async ValueTask DisposeAsync()
    {
        listener.Close();
        await serving;
        await api.DisposeAsync();
    }

    private async Task ServeAsync()
    {
        try
        {
            while (true)
            {
                var context = await listener.GetContextAsync();
                _ = Task.Run(() => Answer(context.Request).Send(context.Response));
            }
        }
        catch (Exception error) when (error is ObjectDisposedException or HttpListenerException && !listener.IsListening)
        {
            // Closing the listener is how the wait for a request ends.
        }
    }

    private Reply Answer(HttpListenerRequest http)
    {
        try
        {
            var request = new Request(http.HttpMethod, http.Url!, http.Headers, http.InputStream);
            return door.Stop(request) ?? PageFiles.Find(request) ?? api.Answer(request);
        }
        catch (Exception error)
        {
            return Reply.Of(error);
        }
    }
}
