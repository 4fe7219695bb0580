using Mining.Corpus.Storage;

namespace Mining.Corpus.Tests.Storage;

/// <summary>A test that is reported as skipped unless WEED names the program, as 'make test' has it.</summary>
public sealed class S3FactAttribute : FactAttribute
{
    public S3FactAttribute() => Skip = File.Exists(LoopbackS3.Program) ? null : "WEED does not name SeaweedFS's program.";
}

/// <summary>An S3 server with the bucket 'speech', for the tests of one class.</summary>
public sealed class LoopbackS3 : IAsyncLifetime, IDisposable
{
    private readonly TemporaryFolder data = new();
    private SeaweedServer? server;

    public static string? Program => Environment.GetEnvironmentVariable("WEED");

    /// <summary>The store as one machine sees it.</summary>
    public FileStore Open(string place, string cache, string secret = SeaweedServer.Secret) => new(cache, new Bucket(
        BucketAddress.Parse($"s3://{place}?endpoint={server!.Endpoint}"),
        name => name switch { "AWS_ACCESS_KEY_ID" => SeaweedServer.KeyId, "AWS_SECRET_ACCESS_KEY" => secret, _ => null }));

    public Task InitializeAsync() =>
        File.Exists(Program) ? (server = new SeaweedServer(Program, data.Root)).StartAsync() : Task.CompletedTask;

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        server?.Dispose();
        data.Dispose();
    }
}
