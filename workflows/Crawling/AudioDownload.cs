using Mining.Corpus.Cataloguing;
using Mining.Text;
using Mining.Web;
using Mining.Workflows.Running;

namespace Mining.Workflows.Crawling;

/// <summary>Brings the audio at an address into the file store, under the hash of its bytes.</summary>
internal static class AudioDownload
{
    private const int MaxNesting = 2;

    public static async Task<None> RunAsync(StepContext context, CrawlItem audio)
    {
        // An address with both a recording and a failure has lost its stored file.
        if (context.Catalogue.Audio.RecordingAt(audio.Address) is null
            || context.Catalogue.Failures.Find(Failures.Download, audio.Address) is not null)
        {
            await (audio.From.Source.IsFolder ? CopyAsync(context, audio.Address) : FetchAsync(context, audio));
        }

        return default;
    }

    private static async Task CopyAsync(StepContext context, string address)
    {
        using var draft = context.Store.NewDraft();

        // File.Copy would copy a read-only file's permissions too.
        await using (var original = File.OpenRead(FileAddress.ToPath(address)))
        await using (var copy = File.Create(draft.Path))
        {
            await original.CopyToAsync(copy, context.Cancellation);
        }

        RecordingIntake.Keep(context, address, draft);
    }

    private static async Task FetchAsync(StepContext context, CrawlItem audio)
    {
        var source = audio.From.Source.In(context.Settings);
        var (addresses, client) = (context.Catalogue.Audio, context.Workspace.Web.For(source));
        var refusal = addresses.RefusalOf(audio.Address);
        using var draft = context.Store.DraftOfDownload(audio.Address);
        Download? download = null;
        try
        {
            download = await client.DownloadAsync(
                new Uri(audio.Address), draft.Path, refusal?.Version.ToAsk(), context.Cancellation);
            var entries = (download ?? throw new InputException(refusal!.Error)).IsPlaylist
                ? await new PlaylistDownload(client, context.Cancellation).FollowAsync(download.Address, draft.Path)
                : [];
            if (entries.Count == 0)
            {
                RecordingIntake.Keep(context, audio.Address, draft);
            }
            else if (addresses.NestingOf(audio.Address) < MaxNesting)
            {
                addresses.Listed(
                    audio.Address, entries.Where(entry => !source.Rules.Excludes(entry)).Select(entry => entry.AbsoluteUri));
            }
            else
            {
                throw new InputException($"{audio.Address}: nests playlists deeper than the limit of {MaxNesting}.");
            }
        }
        catch (FetchException forbidden) when (forbidden.IsForbidden)
        {
            addresses.Skip(audio.Address);
        }
        catch (Exception error)
            when (UselessVersion(error, download) is { } version && !context.Cancellation.IsCancellationRequested)
        {
            addresses.Refuse(audio.Address, new Refusal(version.ToStored(), error.Message));
            throw;
        }
    }

    private static Validators? UselessVersion(Exception error, Download? download) => error switch
    {
        FetchException unusable when download is null => unusable.UselessVersion,
        InputException => download?.Validators,
        _ => null,
    };
}
