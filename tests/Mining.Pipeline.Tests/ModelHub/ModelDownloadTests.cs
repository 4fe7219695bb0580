using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using Mining.Pipeline.Activities;
using Mining.Pipeline.ModelHub;

namespace Mining.Pipeline.Tests.ModelHub;

public sealed class ModelDownloadTests : IRunProgress, IDisposable
{
    private static readonly byte[] Weights = [.. Enumerable.Range(0, 1000).Select(at => (byte)(at * 7 % 251))];

    private static readonly PublishedModel Model = new(
        "small", "", "MIT", true, "owner/small", "0123456789abcdef",
        [new("onnx/model.onnx", Weights.Length, Convert.ToHexStringLower(SHA256.HashData(Weights)))]);

    private readonly TemporaryFolder folder = new();
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentQueue<string> requests = new();
    private (byte[] Body, int BreaksAfter, bool HeedsRanges) hub = (Weights, int.MaxValue, true);

    public ModelDownloadTests()
    {
        listener.Start();
        _ = Task.Run(ServeAsync);
    }

    private string Target => Model.PathOf(Model.Files[0], folder.Root);

    [Fact]
    public async Task A_broken_transfer_goes_on_where_it_ended_and_a_whole_file_is_not_fetched_again()
    {
        hub.BreaksAfter = 400;

        await DownloadAsync();
        await DownloadAsync();

        Assert.Equal(Weights, await File.ReadAllBytesAsync(Target));
        Assert.Equal(
            ["0", "400", "800"],
                requests.Select(request => request.Replace("/owner/small/resolve/0123456789abcdef/onnx/model.onnx ", "")));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task What_a_killed_download_left_is_completed_whether_or_not_the_server_heeds_ranges(bool heedsRanges)
    {
        hub.HeedsRanges = heedsRanges;
        folder.Write($"{Target}.part", Weights[..300]);
        Assert.False(Model.IsIn(folder.Root));

        await DownloadAsync();

        Assert.Equal(Weights, await File.ReadAllBytesAsync(Target));
        Assert.EndsWith(" 300", Assert.Single(requests), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_file_with_another_checksum_is_thrown_away_and_a_damaged_one_is_fetched_again()
    {
        hub.Body = [.. Weights.Reverse()];

        Assert.Contains("SHA-256", (await Assert.ThrowsAsync<IOException>(DownloadAsync)).Message, StringComparison.Ordinal);
        Assert.False(File.Exists(Target) || File.Exists($"{Target}.part"));

        folder.Write(Target, hub.Body);
        hub.Body = Weights;
        await DownloadAsync();
        Assert.Equal(Weights, await File.ReadAllBytesAsync(Target));
    }

    void IRunProgress.Report(string title, long done, long total)
    {
    }

    void IRunProgress.Tell(string message)
    {
    }

    public void Dispose()
    {
        listener.Dispose();
        folder.Dispose();
    }

    private Task DownloadAsync() =>
        new ModelDownload(new Uri($"http://{listener.LocalEndpoint}/"), folder.Root, this).RunAsync(Model, default);

    private async Task ServeAsync()
    {
        while (true)
        {
            using var connection = await listener.AcceptTcpClientAsync();
            using var reader = new StreamReader(connection.GetStream());
            var (path, from) = ((await reader.ReadLineAsync())!.Split(' ')[1], 0);
            while (await reader.ReadLineAsync() is { Length: > 0 } line)
            {
                from = line.Split('=', '-') is ["Range: bytes", var start, ""] ? int.Parse(start, provider: null) : from;
            }

            requests.Enqueue($"{path} {from}");
            var (length, skipped) = (hub.Body.Length, hub.HeedsRanges ? from : 0);
            var status = skipped > 0 ? $"206 \r\nContent-Range: bytes {skipped}-{length - 1}/{length}" : "200 ";
            var head = Encoding.ASCII.GetBytes(
                $"HTTP/1.1 {status}\r\nContent-Length: {length - skipped}\r\nConnection: close\r\n\r\n");
            await reader.BaseStream.WriteAsync((byte[])[.. head, .. hub.Body.Skip(skipped).Take(hub.BreaksAfter)]);
        }
    }
}
