using Mining.Web.Fetching;

namespace Mining.Web.Tests.Fetching;

public sealed class EndlessDownloadTests : IDisposable
{
    private readonly LoopbackSite site = new();
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("mining-");

    public void Dispose()
    {
        site.Dispose();
        folder.Delete(recursive: true);
    }

    [Theory]
    [InlineData(1000, 600)]
    [InlineData(1_000_000, 0.3)]
    public async Task A_body_with_no_end_is_refused_by_bytes_or_time_and_not_read_again_until_it_has_a_length(
        int bytes, double seconds)
    {
        var endless = Reply.Sound with { StatesLength = false, Stalls = true };
        site.Serve("/live", endless, endless, Reply.Sound);
        using var client = new PoliteClient(
            new() { Sources = [site.Root], MaxUnstatedBytes = bytes, MaxUnstatedTime = TimeSpan.FromSeconds(seconds) });
        Task<DownloadedFile?> DownloadAsync(bool wasEndless) =>
            client.DownloadAsync(site["/live"], Path.Combine(folder.FullName, "a"), null, default, wasEndless);

        Assert.True(
            await Assert.ThrowsAsync<FetchException>(() => DownloadAsync(false)) is { IsEndless: true, IsPermanent: true });
        Assert.Empty(folder.GetFiles());
        Assert.Null(await DownloadAsync(true));
        Assert.Equal(Reply.Sound.Body.Length, (await DownloadAsync(true))!.Length);
    }
}
