using Mining.Corpus.Cataloguing;
using Mining.Text;
using Mining.Web;
using Mining.Workflows.Configuration;
using Mining.Workflows.Running;

namespace Mining.Workflows.Crawling;

/// <summary>Brings the audio at a web address into the file store, under the hash of its bytes.</summary>
internal static class AudioDownload
{
    private const int MaxNesting = 2;

    public static async Task FetchAsync(StepContext context, Source source, string address)
    {
        var (addresses, client) = (context.Catalogue.Audio, context.Workspace.Web.For(source));
        var refusal = addresses.RefusalOf(address);
        using var draft = context.Store.DraftOfDownload(address);
        Download? download = null;
        try
        {
            download = await client.DownloadAsync(
                new Uri(address), draft.Path, refusal?.Version.ToAsk(), context.Cancellation);
            var entries = (download ?? throw new InputException(refusal!.Error)).IsPlaylist
                ? await new PlaylistDownload(client, context.Cancellation).FollowAsync(download.Address, draft.Path)
                : [];
            if (entries.Count == 0)
            {
                RecordingIntake.Keep(context, address, draft);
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
            when (UselessVersion(error, download) is { } version && !context.Cancellation.IsCancellationRequested)
        {
            addresses.Refuse(address, new Refusal(version.ToStored(), error.Message));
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
