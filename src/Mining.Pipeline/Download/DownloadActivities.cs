using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Sources;
using Mining.Web.Fetching;
using Mining.Web.Playlists;

namespace Mining.Pipeline.Download;

/// <summary>Brings audio into the file store, under the hash of its bytes.</summary>
[OnQueue(QueueKind.Crawl)]
internal sealed class DownloadActivities(
    Catalogue catalogue, Settings settings, FileStore store, WebClients web, RecordingIntake intake, TimeProvider time,
    IRunProgress progress, CancellationToken cancellation)
{
    private const int MaxNesting = 2;

    [Activity(Failures.Download), ActivityLimits(Parallelism = 4, TimeoutHours = 12)]
    public async Task DownloadAsync(CrawlItem audio)
    {
        // An address with both a recording and a failure has lost its stored file.
        if (catalogue.Audio.RecordingAt(audio.Address) is null
            || catalogue.Failures.Find(Failures.Download, audio.Address) is not null)
        {
            var source = audio.From.Source.In(settings);
            await (source.IsFolder ? CopyAsync(audio.Address) : FetchAsync(source, audio.Address));
        }
    }

    [Activity(Failures.Stream), ActivityLimits(Parallelism = 16, TimeoutHours = 2 * Source.MaxHours)]
    public Task RecordStreamAsync(Source stream) =>
        new StreamRecording(stream.In(settings), catalogue, store, intake, time, cancellation)
            .RunAsync(web.For(stream.In(settings)), progress);

    private async Task CopyAsync(string address)
    {
        using var draft = store.NewDraft();

        // File.Copy would copy a read-only file's permissions too.
        await using (var original = File.OpenRead(FileAddress.ToPath(address)))
        await using (var copy = File.Create(draft.Path))
        {
            await original.CopyToAsync(copy, cancellation);
        }

        intake.Keep(address, draft);
    }

    private async Task FetchAsync(Source source, string address)
    {
        var (addresses, client) = (catalogue.Audio, web.For(source));
        var refusal = addresses.RefusalOf(address);
        using var draft = store.DraftOfDownload(address);
        DownloadedFile? download = null;
        try
        {
            download = await client.DownloadAsync(
                new Uri(address), draft.Path, refusal?.Version.ToAsk(), cancellation);
            var entries = (download ?? throw new InputException(refusal!.Error)).IsPlaylist
                ? await new PlaylistDownload(client, cancellation).FollowAsync(download.Address, draft.Path)
                : [];
            if (entries.Count == 0)
            {
                intake.Keep(address, draft);
            }
            else if (addresses.NestingOf(address) < MaxNesting)
            {
                addresses.Listed(
                    address, entries.Where(entry => !source.Rules.Excludes(entry)).Select(entry => entry.AbsoluteUri));
            }
            else
            {
                throw new InputException($"{address}: nests playlists deeper than the limit of {MaxNesting}.");
            }
        }
        catch (FetchException forbidden) when (forbidden.IsForbidden)
        {
            addresses.Skip(address);
        }
        catch (Exception error)
            when (UselessVersion(error, download) is { } version && !cancellation.IsCancellationRequested)
        {
            addresses.Refuse(address, new UnusableAudio(version.ToStored(), error.Message));
            throw;
        }
    }

    private static CacheValidators? UselessVersion(Exception error, DownloadedFile? download) => error switch
    {
        FetchException unusable when download is null => unusable.UselessVersion,
        InputException => download?.Validators,
        _ => null,
    };
}
