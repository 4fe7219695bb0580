using Mining.Web.Fetching;

namespace Mining.Web.Tests.Fetching;

public sealed class ResumedDownloadTests : IDisposable
{
    private const string Tag = "ETag: \"one\"";

    private static readonly byte[] Whole = [.. "ID3"u8, .. Enumerable.Range(0, 3997).Select(i => (byte)(i % 251))];
    private static readonly byte[] Changed = [.. "ID3"u8, .. new byte[3997]];

    private readonly LoopbackSite site = new();
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("mining-");

    private string Target => Path.Combine(folder.FullName, "a");

    public void Dispose()
    {
        site.Dispose();
        folder.Delete(recursive: true);
    }

    [Theory]
    [InlineData(Tag, "\"one\"")]
    [InlineData("Last-Modified: Tue, 01 Sep 2026 10:00:00 GMT", "Tue, 01 Sep 2026 10:00:00 GMT")]
    public async Task Half_a_download_is_finished_by_a_later_client_also_after_a_busy_answer(string header, string validator)
    {
        site.Serve("/a", Half(header), new Reply(503), Rest(Whole, header, 2000));

        Assert.Equal(Whole, await DownloadAfterAsync(failures: 2));
        Assert.Contains($"Range: bytes=2000-\nIf-Range: {validator}", site.Requests.Last().Head);
    }

    [Fact]
    public async Task A_file_that_has_changed_since_is_taken_whole()
    {
        site.Serve("/a", Half(Tag), new Reply(200, "ETag: \"two\"") { Body = Changed });

        Assert.Equal(Changed, await DownloadAfterAsync(failures: 1));
    }

    [Theory]
    [InlineData(206, "ETag: \"two\"", 2000)]
    [InlineData(206, Tag, 1000)]
    [InlineData(416, Tag, 2000)]
    public async Task A_range_that_is_not_the_rest_of_the_same_file_is_never_joined(int status, string header, int from)
    {
        site.Serve("/a", Half(Tag), Rest(Changed, header, from) with { Status = status }, new Reply(200) { Body = Changed });

        Assert.Equal(Changed, await DownloadAfterAsync(failures: 1));
    }

    [Fact]
    public async Task A_weak_tag_is_not_resumed_from()
    {
        site.Serve("/a", Half("ETag: W/\"one\""), new Reply(200) { Body = Whole });

        Assert.Equal(Whole, await DownloadAfterAsync(failures: 1));
        Assert.DoesNotContain("Range", site.Requests.Last().Head);
    }

    [Fact]
    public async Task A_file_that_has_gone_leaves_no_half()
    {
        site.Serve("/a", Half(Tag), new Reply(404));

        await Assert.ThrowsAsync<FetchException>(() => DownloadAfterAsync(failures: 1));

        Assert.Empty(folder.GetFiles());
    }

    private static Reply Half(string header) => new(200, header) { Body = Whole[..2000], MissingBytes = 2000 };

    private static Reply Rest(byte[] file, string header, int from) =>
        new(206, header, $"Content-Range: bytes {from}-3999/4000") { Body = file[from..] };

    private async Task<byte[]> DownloadAfterAsync(int failures)
    {
        for (var i = 0; i < failures; i++)
        {
            await Assert.ThrowsAsync<FetchException>(DownloadAsync);
        }

        await DownloadAsync();
        return await File.ReadAllBytesAsync(Assert.Single(folder.GetFiles()).FullName);
    }

    private async Task DownloadAsync()
    {
        using var client = new PoliteClient(new FetchOptions { Sources = [site.Root] });
        await client.DownloadAsync(site["/a"], Target, null, default);
    }
}
