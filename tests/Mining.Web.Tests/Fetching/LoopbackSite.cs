using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Mining.Web.Fetching;

namespace Mining.Web.Tests.Fetching;

/// <summary>An HTTP server on a bare socket, so that it can lie about lengths, hang up and fall silent.</summary>
internal sealed class LoopbackSite : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource closing = new();
    private readonly ConcurrentDictionary<string, Reply[]> replies = new();

    internal LoopbackSite()
    {
        listener.Start();
        Root = new Uri($"http://{listener.LocalEndpoint}/");
        _ = AcceptAsync(closing.Token);
    }

    internal Uri Root { get; }

    internal ConcurrentQueue<(string Path, string Head)> Requests { get; } = new();

    /// <summary>The paths that were asked for, but for that of the opt-outs, which follows every robots.txt.</summary>
    internal string[] Paths => [.. Requests.Select(request => request.Path).Where(path => path != TdmReservations.Path)];

    internal Uri this[string path] => new(Root, path);

    /// <summary>The replies are given in turn, and the last one ever after. Other paths get 404.</summary>
    internal LoopbackSite Serve(string path, params Reply[] replies)
    {
        this.replies[path] = replies;
        return this;
    }

    public void Dispose()
    {
        closing.Cancel();
        listener.Dispose();
        closing.Dispose();
    }

    private async Task AcceptAsync(CancellationToken closing)
    {
        while (!closing.IsCancellationRequested)
        {
            _ = AnswerAsync(await listener.AcceptTcpClientAsync(closing), closing);
        }
    }

    private async Task AnswerAsync(TcpClient connection, CancellationToken closing)
    {
        using var _ = connection;
        using var reader = new StreamReader(connection.GetStream());
        var head = new List<string>();
        while (await reader.ReadLineAsync(closing) is { Length: > 0 } line)
        {
            head.Add(line);
        }

        var path = head[0].Split(' ')[1];
        var replies = this.replies.GetValueOrDefault(path, [new Reply(404)]);
        var reply = replies[Math.Min(Paths.Count(asked => asked == path), replies.Length - 1)];
        Requests.Enqueue((path, string.Join('\n', head)));
        var headers =
            reply.Headers.Concat(reply.StatesLength ? [$"Content-Length: {reply.Body.Length + reply.MissingBytes}"] : [])
            .Append("Connection: close");
        await reader.BaseStream.WriteAsync(
            Encoding.UTF8.GetBytes($"HTTP/1.1 {reply.Status} \r\n{string.Join("\r\n", headers)}\r\n\r\n"), closing);
        await reader.BaseStream.WriteAsync(reply.Body, closing);
        await Task.Delay(reply.Stalls ? Timeout.Infinite : 0, closing);
    }
}

internal sealed record Reply(int Status, params string[] Headers)
{
    internal byte[] Body { get; init; } = [];

    /// <summary>How many bytes more than the body are announced.</summary>
    internal int MissingBytes { get; init; }

    internal bool Stalls { get; init; }

    internal bool StatesLength { get; init; } = true;

    internal static Reply Sound { get; } = new(200, "Content-Type: audio/mpeg") { Body = [.. "ID3"u8, .. new byte[5000]] };

    internal static Reply Text(string body, params string[] headers) => new(200, headers) { Body = Encoding.UTF8.GetBytes(body) };

    internal static Reply Redirect(object location) => new(302, $"Location: {location}");
}
