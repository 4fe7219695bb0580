using System.Net;
using Amazon;
using Amazon.Runtime;
using Amazon.S3;

namespace Mining.Corpus.Storage;

/// <summary>The objects under a prefix in S3. An object appears whole or not at all.</summary>
/// <param name="variable">Reads an environment variable.</param>
internal sealed class Bucket(BucketAddress address, Func<string, string?> variable) : IDisposable
{
    private const long LargestObject = 5L << 30;

    private static readonly TimeSpan LongestTransfer = TimeSpan.FromHours(1);

    // Made on first use, so that a command that reads only the catalogue needs no credentials.
    private readonly Lazy<AmazonS3Client> client = new(() => Connect(address, variable));

    public BucketAddress Address => address;

    public bool Contains(string name) =>
        Ask(s3 => s3.ListObjectsV2Async(new() { BucketName = address.Name, Prefix = address.Prefix + name, MaxKeys = 1 }))
            .S3Objects is [var first, ..] && first.Key == address.Prefix + name;

    public IReadOnlyList<StoredFile> List(string start = "") => Ask(async s3 =>
    {
        var files = new List<StoredFile>();
        await foreach (var page in s3.Paginators
            .ListObjectsV2(new() { BucketName = address.Name, Prefix = address.Prefix + start }).Responses)
        {
            files.AddRange((page.S3Objects ?? []).Select(
                file => new StoredFile(file.Key[address.Prefix.Length..], file.LastModified!.Value.ToUniversalTime())
                {
                    Bytes = file.Size ?? 0,
                }));
        }

        return files;
    });

    /// <summary>Writes an object to a file, and tells whether there is such an object.</summary>
    public bool Download(string name, string path) => Ask(async s3 =>
    {
        try
        {
            using var response = await s3.GetObjectAsync(address.Name, address.Prefix + name);
            await response.WriteResponseStreamToFileAsync(path, append: false, CancellationToken.None);
            return true;
        }
        catch (AmazonS3Exception absent) when (absent.ErrorCode == "NoSuchKey")
        {
            return false;
        }
    });

    public void Upload(string name, string path)
    {
        if (new FileInfo(path).Length > LargestObject)
        {
            throw new IOException($"The file is larger than the 5 GiB that {address} takes at once. Use a folder as the store.");
        }

        // Several servers other than Amazon's would store the signatures of the chunks as content.
        Ask(s3 => s3.PutObjectAsync(
            new() { BucketName = address.Name, Key = address.Prefix + name, FilePath = path, UseChunkEncoding = false }));
    }

    public void Delete(string name) => Ask(s3 => s3.DeleteObjectAsync(address.Name, address.Prefix + name));

    public void Dispose()
    {
        if (client.IsValueCreated)
        {
            client.Value.Dispose();
        }
    }

    /// <summary>
    /// Left to find credentials, a region or its defaults, the SDK would ask a cloud's metadata address. It is given all
    /// three, and that search is switched off as well.
    /// </summary>
    private static AmazonS3Client Connect(BucketAddress address, Func<string, string?> variable)
    {
        string? First(params string[] names) => names.Select(variable).FirstOrDefault(value => !string.IsNullOrEmpty(value));

        if ((First("AWS_ACCESS_KEY_ID"), First("AWS_SECRET_ACCESS_KEY")) is not ({ } id, { } secret))
        {
            throw new StoreException($"The store {address} needs credentials. Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.");
        }

        Environment.SetEnvironmentVariable("AWS_EC2_METADATA_DISABLED", "true");
        var region = address.Region ?? First("AWS_REGION", "AWS_DEFAULT_REGION") ?? "us-east-1";
        var config = new AmazonS3Config
        {
            DefaultConfigurationMode = DefaultConfigurationMode.Standard,
            RegionEndpoint = RegionEndpoint.GetBySystemName(region),
            RequestChecksumCalculation = RequestChecksumCalculation.WHEN_REQUIRED,
            ResponseChecksumValidation = ResponseChecksumValidation.WHEN_REQUIRED,
            MaxErrorRetry = 2,
            Timeout = LongestTransfer,
            ConnectTimeout = TimeSpan.FromSeconds(20),
        };
        if ((address.Endpoint ?? First("AWS_ENDPOINT_URL_S3", "AWS_ENDPOINT_URL")) is { } endpoint)
        {
            (config.ServiceURL, config.AuthenticationRegion, config.ForcePathStyle) = (endpoint, region, true);
        }

        return new AmazonS3Client(
            First("AWS_SESSION_TOKEN") is { } token
                ? new SessionAWSCredentials(id, secret, token)
                : new BasicAWSCredentials(id, secret),
            config);
    }

    private T Ask<T>(Func<AmazonS3Client, Task<T>> request)
    {
        var s3 = client.Value;
        using var transfer = Liveness.Allow(LongestTransfer);
        try
        {
            return Task.Run(() => request(s3)).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is AmazonServiceException or AmazonClientException or HttpRequestException
            or WebException or IOException or TimeoutException or OperationCanceledException && !FullDisk.Caused(error))
        {
            // A refusal has the server's own words, and beneath it is only an exception with no message.
            var cause = error is AmazonS3Exception ? error : error.GetBaseException();
            throw new StoreException(
                $"The store {address} cannot be used: {cause.Message.TrimEnd('.')}. " +
                "Check its address, its server and the AWS variables. Finished work is kept.",
                error)
            {
                IsTransient = error is not AmazonServiceException { StatusCode: var status }
                    || (int)status is < 300 or 408 or 429 or >= 500,
            };
        }
    }
}
