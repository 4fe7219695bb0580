using System.Net;
using System.Net.Http.Headers;
using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;

namespace Mining.Pipeline.ModelHub;

/// <summary>
/// Fetches a published model. A broken transfer goes on where it ended, and a file gets its name only once it is checked.
/// </summary>
public sealed class ModelDownload(Uri hub, string models, IRunProgress progress)
{
    private const string HubVariable = "HF_ENDPOINT";
    private const int MostFruitlessAttempts = 3;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    /// <summary>Hugging Face, or the mirror that its own tools would use.</summary>
    public static Uri UsualHub => Environment.GetEnvironmentVariable(HubVariable) is not { Length: > 0 } mirror
        ? new Uri("https://huggingface.co/")
        : Uri.TryCreate($"{mirror.TrimEnd('/')}/", UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
            ? address
            : throw new InputException($"{HubVariable} is '{mirror}', which is no http or https address.");

    /// <summary>Gives the model's folder. Files that are there already are checked, and fetched again only if damaged.</summary>
    public async Task<string> RunAsync(PublishedModel model, CancellationToken cancellation)
    {
        var folder = Directory.CreateDirectory(model.FolderIn(models)).FullName;
        using var alone = FileLock.TryTake(Path.Combine(folder, "download.lock"))
            ?? throw new IOException($"Another process is downloading {model.Name}. Wait for it to end.");
        using var client = new HttpClient { Timeout = Timeout.InfiniteTimeSpan };
        client.DefaultRequestHeaders.UserAgent.ParseAdd("Mining");
        foreach (var file in model.Files)
        {
            var (path, address) =
                (model.PathOf(file, models), new Uri(hub, $"{model.Repository}/resolve/{model.Revision}/{file.Path}"));
            if (File.Exists(path) && FileStore.KeyOfFile(path) == file.Sha256)
            {
                continue;
            }

            File.Delete(path);
            await FetchAsync(client, address, file, $"{path}.part", cancellation);
            if (FileStore.KeyOfFile($"{path}.part") is var found && found != file.Sha256)
            {
                File.Delete($"{path}.part");
                throw new IOException(
                    $"{address}: its SHA-256 is {found}, and the pinned one is {file.Sha256}. The file was thrown away. Try again.");
            }

            File.Move($"{path}.part", path);
        }

        return folder;
    }

    private async Task FetchAsync(HttpClient client, Uri address, PublishedFile file, string path, CancellationToken cancellation)
    {
        using var part = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, bufferSize: 0);
        var (farthest, fruitless) = (part.Length, 0);
        while (part.Length < file.Bytes)
        {
            var fault = await AppendAsync(client, address, file, part, cancellation);
            (farthest, fruitless) = part.Length > farthest ? (part.Length, 0) : (farthest, fruitless + 1);
            if (fruitless == MostFruitlessAttempts)
            {
                throw new IOException(
                    $"{address}: {fault.TrimEnd('.')}. What has arrived is kept: run the same command to go on.");
            }

            await Task.Delay(TimeSpan.FromSeconds(fruitless), cancellation);
        }
    }

    /// <summary>Asks for the rest of the file, and gives the reason why it would not be whole.</summary>
    private async Task<string> AppendAsync(
        HttpClient client, Uri address, PublishedFile file, FileStream part, CancellationToken cancellation)
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var request = new HttpRequestMessage(HttpMethod.Get, address);
        request.Headers.Range = part.Length > 0 ? new RangeHeaderValue(part.Length, null) : null;
        try
        {
            silence.CancelAfter(Patience);
            using var answer = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, silence.Token);
            var from = answer.StatusCode == HttpStatusCode.PartialContent ? answer.Content.Headers.ContentRange?.From : 0;
            if (!answer.IsSuccessStatusCode || !(from <= part.Length))
            {
                return $"the server answered {(int)answer.StatusCode} {answer.ReasonPhrase}";
            }

            if (from + answer.Content.Headers.ContentLength is { } length && from == 0 && length != file.Bytes)
            {
                return $"the server offers {length} bytes, and the pinned file has {file.Bytes}";
            }

            // A server that ignores the range sends the file from its start.
            part.Position = from.Value;
            using var body = await answer.Content.ReadAsStreamAsync(silence.Token);
            var buffer = new byte[1 << 16];
            for (int count; part.Position < file.Bytes && (count = await body.ReadAsync(buffer, silence.Token)) > 0;)
            {
                await part.WriteAsync(buffer.AsMemory(0, count), cancellation);
                progress.Report($"Fetching {file.Path}", part.Position, file.Bytes);
                silence.CancelAfter(Patience);
            }

            return "the file ended early";
        }
        catch (Exception error)
            when (error is HttpRequestException or HttpIOException or IOException { InnerException: System.Net.Sockets.SocketException })
        {
            return error.Message;
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return "the server fell silent";
        }
    }
}
