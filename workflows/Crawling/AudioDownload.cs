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
        if (context.Catalogue.Audio.RecordingAt(audio.Address) is not null
            && context.Catalogue.Failures.Find(Failures.Download, audio.Address) is null)
        {
            return default;
        }

        using var draft = audio.From.Source.IsFolder ? context.Store.NewDraft() : context.Store.DraftOfDownload(audio.Address);
        try
        {
            await FetchAsync(context, audio, draft.Path);
        }
        catch (FetchException refusal) when (refusal.IsForbiddenByRobots)
        {
            context.Catalogue.Audio.Skip(audio.Address);
            return default;
        }

        var hash = FileStore.KeyOfFile(draft.Path);
        var recording = context.Catalogue.Recordings.Find(hash) ?? new Recording(hash, CountSamples(audio.Address, draft.Path));
        draft.Keep(hash);
        context.Catalogue.Audio.Downloaded(audio.Address, recording);
        return default;
    }

    private static async Task FetchAsync(StepContext context, CrawlItem audio, string path)
    {
        if (audio.From.Source.IsFolder)
        {
            // File.Copy would copy a read-only file's permissions too.
            await using var original = File.OpenRead(FileAddress.ToPath(audio.Address));
            await using var copy = File.Create(path);
            await original.CopyToAsync(copy, context.Cancellation);
        }
        else
        {
            await context.Workspace.Web.For(audio.From.Source).DownloadAsync(new Uri(audio.Address), path, context.Cancellation);
        }
    }

    private static long CountSamples(string address, string path)
    {
        try
        {
            return AudioFile.Count(path);
        }
        catch (InputException error)
        {
            throw new InputException(error.Message.Replace(path, address), error);
        }
    }
}
