using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Net.Http.Headers;

namespace Mining.Soak.Faults;

internal enum SiteFault
{
    Unavailable,
    CutBody,
    Reset,
}

/// <summary>
/// Three minutes of synthetic speech on loopback, with a dead link and a recording that has no text. All runs share it, since its
/// address is part of the corpus. It tells them apart by the contact in their User-Agent.
/// </summary>
internal sealed class FaultySite : IAsyncDisposable
{
    private const int Stories = 6;

    private readonly SortedDictionary<string, byte[]> files = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<(string Contact, string Path), ConcurrentQueue<SiteFault>> planned = new();
    private readonly WebApplication server;

    private FaultySite(WebApplication server) => this.server = server;

    public string Address => $"{server.Urls.Single()}/";

    public ConcurrentQueue<SiteFault> Served { get; } = new();

    public static async Task<FaultySite> StartAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(options => options.Listen(IPAddress.Loopback, 0));
        builder.Services.AddLogging();
        var site = new FaultySite(builder.Build());
        site.Publish();
        site.server.Run(site.AnswerAsync);
        await site.server.StartAsync();
        return site;
    }

    /// <summary>Makes each address fail up to twice for a crawler, which has four attempts.</summary>
    public void PlanFaults(string contact, Random random)
    {
        foreach (var path in files.Keys)
        {
            var count = random.GetItems([0, 0, 0, 1, 1, 2], 1)[0];
            planned[(contact, path)] = new(random.GetItems(Enum.GetValues<SiteFault>(), count));
        }
    }

    public ValueTask DisposeAsync() => server.DisposeAsync();

    private void Publish()
    {
        void Put(string path, string page) => files[path] = Encoding.UTF8.GetBytes(page);

        Put("/", Samples.Listing([.. Enumerable.Range(0, Stories + 2).Select(number => $"story-{number}")]));
        Put($"/story-{Stories}", Samples.Story("missing.wav"));
        Put($"/story-{Stories + 1}", Samples.Story("talk.wav", ""));
        files["/talk.wav"] = Spoken.Of(Spoken.News[..3].Reverse()).ToWav();
        Parallel.For(0, Stories, number =>
        {
            // Each has an order of its own, as recordings that sound alike count once.
            string[] sentences = [.. Spoken.News[number..], .. Spoken.News[..number]];
            var audio = Spoken.Of(sentences).ToWav();
            lock (files)
            {
                Put($"/story-{number}", Samples.Story($"{number}.wav", string.Join(". ", sentences)));
                files[$"/{number}.wav"] = audio;
            }
        });
    }

    private async Task AnswerAsync(HttpContext context)
    {
        var (path, agent) = (context.Request.Path.Value!, context.Request.Headers.UserAgent.ToString());
        if (!files.TryGetValue(path, out var body))
        {
            context.Response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }

        var type = path.EndsWith(".wav", StringComparison.Ordinal) ? "audio/wav" : "text/html";
        var tag = new EntityTagHeaderValue("\"1\"");
        var faults = planned.FirstOrDefault(each => each.Key.Path == path && agent.Contains(each.Key.Contact)).Value;
        if (faults is null || !faults.TryDequeue(out var fault))
        {
            context.RequestServices = server.Services;
            await Results.Bytes(body, type, enableRangeProcessing: true, entityTag: tag).ExecuteAsync(context);
            return;
        }

        Served.Enqueue(fault);
        switch (fault)
        {
            case SiteFault.Unavailable:
                context.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
                break;
            case SiteFault.CutBody:
                // Kestrel closes a connection whose body falls short of its length.
                (context.Response.ContentType, context.Response.ContentLength) = (type, body.Length);
                context.Response.Headers.ETag = tag.ToString();
                await context.Response.Body.WriteAsync(body.AsMemory(0, body.Length / 2));
                break;
            default:
                context.Abort();
                break;
        }
    }
}
