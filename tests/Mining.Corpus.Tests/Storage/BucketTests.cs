using Mining.Corpus.Storage;

namespace Mining.Corpus.Tests.Storage;

public sealed class BucketTests(LoopbackS3 s3) : IClassFixture<LoopbackS3>, IDisposable
{
    private static readonly string Key = $"{FileStore.KeyOfInputs("model")}.onnx";

    private readonly TemporaryFolder caches = new();

    public void Dispose() => caches.Dispose();

    [S3Fact]
    public void What_one_machine_writes_another_reads_lists_and_discards()
    {
        using FileStore one = s3.Open("speech/a", caches["one"]), other = s3.Open("speech/a", caches["other"]);
        using var neighbour = s3.Open("speech/ab", caches["neighbour"]);
        var bytes = new byte[300_000];
        new Random(1).NextBytes(bytes);
        Assert.False(File.Exists(other.PathOf(Key)));

        one.Write(Key, file => file.Write(bytes));

        Assert.Equal(bytes, File.ReadAllBytes(other.PathOf(Key)));
        Assert.Equal([Key, $"{Key}.sha256"], other.List().Select(file => file.Key).Order());
        Assert.Equal((true, false), (other.Contains(Key), other.Contains(Key[..64])));
        Assert.Empty(neighbour.List());
        other.Discard(Key);
        Assert.False(one.Contains(Key));
    }

    [S3Fact]
    public void A_published_checkpoint_replaces_another_machines_older_copy()
    {
        using FileStore one = s3.Open("speech/b", caches["one"]), other = s3.Open("speech/b", caches["other"]);
        one.Write(Key, file => file.Write("step 10"u8));

        File.WriteAllText(other.PathOfLatest(Key), "step 20");
        other.Publish(Key);

        Assert.Equal("step 20", File.ReadAllText(one.PathOfLatest(Key)));
    }

    [S3Fact]
    public void A_missing_bucket_is_a_fault_of_the_store_and_no_missing_file()
    {
        using var store = s3.Open("absent", caches.Root);

        Assert.Contains("s3://absent/", Assert.Throws<StoreException>(() => store.Contains(Key)).Message);
        Assert.Throws<StoreException>(() => store.PathOf(Key));
    }

    [S3Fact]
    public void A_wrong_secret_is_a_fault_of_the_store_and_writes_nothing()
    {
        using FileStore owner = s3.Open("speech/c", caches["owner"]), stranger = s3.Open("speech/c", caches["stranger"], "wrong");

        var refusal = Assert.Throws<StoreException>(() => stranger.Write(Key, file => file.Write("model"u8)));

        Assert.Contains("signature", refusal.Message);
        Assert.False(refusal.IsTransient);
        Assert.Empty(owner.List());
    }

    [Fact]
    public void Without_credentials_in_the_variables_nothing_else_is_tried()
    {
        using var bucket = new Bucket(BucketAddress.Parse("s3://speech"), _ => null);

        Assert.Contains("AWS_ACCESS_KEY_ID", Assert.Throws<StoreException>(() => bucket.List()).Message);
    }

    [Theory]
    [InlineData("s3://id:secret@speech")]
    [InlineData("s3://speech?key=secret")]
    [InlineData("s3://speech?endpoint=https://id:secret@s3.test")]
    public void An_address_with_a_secret_is_refused_and_not_repeated(string location) =>
        Assert.DoesNotContain("secret", Assert.Throws<CorpusException>(() => BucketAddress.Parse(location)).Message);

    [Fact]
    public void A_full_cache_drops_the_oldest_copies_but_none_that_may_be_in_use()
    {
        foreach (var hours in new[] { 0, 1, 30 })
        {
            File.SetLastWriteTimeUtc(caches.Write($"{hours}", new byte[100]), DateTime.UtcNow.AddHours(-hours));
        }

        new BucketCache(new DirectoryInfo(caches.Root).EnumerateFiles, mostBytes: 150).Added(100);

        Assert.Equal(["0", "1"], Directory.GetFiles(caches.Root).Select(Path.GetFileName).Order());
    }
}
