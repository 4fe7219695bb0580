using System.Diagnostics;
using System.Text.RegularExpressions;
using Mining.Corpus.Storage;

namespace Mining.Corpus.Tests.Storage;

/// <summary>A test that is reported as skipped unless S3RVER names the program, as 'make test' has it.</summary>
public sealed class S3FactAttribute : FactAttribute
{
    public S3FactAttribute() => Skip = File.Exists(LoopbackS3.Program) ? null : "S3RVER does not name npm's s3rver.";
}

/// <summary>npm's s3rver on loopback, with one bucket. It starts when a test first needs it.</summary>
public sealed class LoopbackS3 : IDisposable
{
    private readonly TemporaryFolder data = new();
    private Process? server;
    private string? endpoint;

    public static string? Program => Environment.GetEnvironmentVariable("S3RVER");

    /// <summary>The store as one machine sees it, with the fixed dummy credentials of s3rver.</summary>
    public FileStore Open(string place, string cache) => new(cache, new Bucket(
        BucketAddress.Parse($"s3://{place}?endpoint={endpoint ??= Start()}"),
        name => name is "AWS_ACCESS_KEY_ID" or "AWS_SECRET_ACCESS_KEY" ? "S3RVER" : null));

    public void Dispose()
    {
        server?.Kill();
        server?.WaitForExit();
        server?.Dispose();
        data.Dispose();
    }

    private string Start()
    {
        string[] arguments = ["-d", data.Root, "-a", "127.0.0.1", "-p", "0", "--silent", "--configure-bucket", "speech"];
        server = Process.Start(new ProcessStartInfo(Program!, arguments) { RedirectStandardOutput = true })!;
        while (server.StandardOutput.ReadLine() is { } line)
        {
            if (Regex.Match(line, @"127\.0\.0\.1:\d+") is { Success: true } address)
            {
                return $"http://{address}";
            }
        }

        throw new InvalidOperationException("s3rver ended before it listened.");
    }
}
