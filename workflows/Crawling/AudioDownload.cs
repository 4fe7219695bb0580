using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Speech.Audio;
using Mining.Text;
using Mining.Web;
using Mining.Workflows.Running;

namespace Mining.Workflows.Crawling;

/// <summary>Brings the audio at an address into the file store, under the hash of its bytes.</summary>
internal static class AudioDownload
{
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

        Keep(context, address, draft);
    }

    private static async Task FetchAsync(StepContext context, CrawlItem audio)
    {
        var (addresses, client) = (context.Catalogue.Audio, context.Workspace.Web.For(audio.From.Source));
        var refusal = addresses.RefusalOf(audio.Address);
        using var draft = context.Store.DraftOfDownload(audio.Address);
        Download? download = null;
        try
        {
            download = await client.DownloadAsync(
                new Uri(audio.Address), draft.Path, refusal?.Version.ToAsk(), context.Cancellation);
            Keep(context, audio.Address, download is null ? throw new InputException(refusal!.Error) : draft);
        }
        catch (FetchException forbidden) when (forbidden.IsForbiddenByRobots)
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
        FetchException unusable => unusable.UselessVersion,
        InputException => download?.Validators,
        _ => null,
    };

    private static void Keep(StepContext context, string address, Draft draft)
    {
        var hash = FileStore.KeyOfFile(draft.Path);
        var recording = context.Catalogue.Recordings.Find(hash) ?? new Recording(hash, CountSamples(address, draft.Path));
        draft.Keep(hash);
        context.Catalogue.Audio.Downloaded(address, recording);
    }

    /// <summary>A signal may have ended ffmpeg, so a file is blamed only when it fails twice.</summary>
    private static long CountSamples(string address, string path, bool hasFailed = false)
    {
        try
        {
            return AudioFile.Count(path);
        }
        catch (InputException) when (!hasFailed)
        {
            return CountSamples(address, path, hasFailed: true);
        }
        catch (InputException error)
        {
            throw new InputException(error.Message.Replace(path, address), error);
        }
    }
}
