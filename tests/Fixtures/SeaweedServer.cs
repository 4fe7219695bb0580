namespace Mining.Fixtures;

/// <summary>
/// SeaweedFS's S3 server on loopback, with one account and the bucket 'speech'. After a kill it starts again with the same
/// ports and data.
/// </summary>
internal sealed class SeaweedServer(string program, string folder) : IDisposable
{
    public const string KeyId = "mining";
    public const string Secret = "only-for-loopback";

    private static readonly string[] Parts = ["s3", "master", "volume", "filer"];

    private readonly int[] ports = FreePorts.Take(2 * Parts.Length);
    private LoggedProcess? process;

    public static Dictionary<string, string> Credentials =>
        new() { ["AWS_ACCESS_KEY_ID"] = KeyId, ["AWS_SECRET_ACCESS_KEY"] = Secret };

    public string Endpoint => $"http://127.0.0.1:{ports[0]}";

    /// <summary>Returns when a file can be written.</summary>
    public async Task StartAsync()
    {
        string[] command =
        [
            program, $"-logdir={folder}", "server", "-dir=.", "-ip=127.0.0.1",
            "-ip.bind=127.0.0.1", "-master.telemetry=false", "-master.volumeSizeLimitMB=64", "-volume.max=32",
            "-volume.minFreeSpace=100MiB", "-s3", "-s3.port.iceberg=0", "-master.peers=none",
            "-s3.localSocket=s3.sock", "-filer.localSocket=filer.sock",
            .. Parts.SelectMany((part, i) => new[] { $"-{part}.port={ports[i]}", $"-{part}.port.grpc={GrpcPort(i)}" }),
        ];
        process = LoggedProcess.Start(Path.Combine(folder, "seaweedfs.log"), command, Credentials);
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });

        // The filer asks for no signature, and a folder under /buckets is a bucket.
        var probe = $"http://127.0.0.1:{ports[3]}/buckets/speech/ready";
        await process.UntilAsync(() => SucceedsAsync(client.PutAsync(probe, new StringContent("yes"))), patience.Token);
        await process.UntilAsync(() => SucceedsAsync(client.GetAsync($"{Endpoint}/healthz")), patience.Token);
    }

    public void Kill() => process?.Dispose();

    public void Dispose()
    {
        Kill();

        // No option moves these sockets.
        foreach (var (i, part) in Parts.Index())
        {
            File.Delete($"/tmp/seaweedfs-{part}-grpc-{GrpcPort(i)}.sock");
        }
    }

    private static async Task<bool> SucceedsAsync(Task<HttpResponseMessage> request)
    {
        try
        {
            using var response = await request;
            return response.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }

    private int GrpcPort(int part) => ports[Parts.Length + part];
}
