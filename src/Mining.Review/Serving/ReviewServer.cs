using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Mining.Corpus;
using Mining.Review.Overview;

namespace Mining.Review.Serving;

/// <summary>Serves the review page and its API with Kestrel.</summary>
public sealed class ReviewServer : IAsyncDisposable
{
    private const int FewestThreads = 32;
    private const int MostBodyBytes = 1 << 16;

    // With trusted types and no policy, the browser itself refuses to make markup of any string.
    private static readonly (string Name, string Value)[] SecurityHeaders =
    [
        ("Content-Security-Policy",
            "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
            + "require-trusted-types-for 'script'"),
        ("Cross-Origin-Resource-Policy", "same-origin"),
        ("X-Content-Type-Options", "nosniff"),
        ("Referrer-Policy", "same-origin"),
        ("Cache-Control", "no-store"),
    ];

    private readonly WebApplication app;
    private readonly AccessGuard guard;
    private readonly Retries retries;

    private ReviewServer(WebApplication app, AccessGuard guard, Retries retries) =>
        (this.app, this.guard, this.retries) = (app, guard, retries);

    /// <summary>The address to open, with the token if one is needed.</summary>
    public string Address => guard.Address;

    /// <param name="host">An IPv4 address of this machine, or 0.0.0.0 for all of them.</param>
    /// <param name="port">Null takes the usual port if it is free, and 0 any that is.</param>
    /// <param name="token">Null makes one up, unless the address is loopback, which needs none.</param>
    public static ReviewServer Start(ReviewedWorkspace workspace, string host, int? port, string? token)
    {
        // A request holds its thread while ffmpeg decodes, and an exhausted pool adds only one or two a second.
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads(Math.Max(workers, FewestThreads), ports);
        var endpoint = Listening.Choose(host, port);

        // The empty builder reads no configuration, so no environment variable can make it listen elsewhere.
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, MostBodyBytes);
            kestrel.Listen(endpoint);
        });
        builder.Services.AddRoutingCore().Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true)
            .Configure<HostOptions>(options => options.ShutdownTimeout = TimeSpan.FromSeconds(1))
            .ConfigureHttpJsonOptions(options =>
            {
                var json = options.SerializerOptions;
                (json.RespectNullableAnnotations, json.RespectRequiredConstructorParameters) = (true, true);
                json.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false));
            });
        var server = new ReviewServer(builder.Build(), new AccessGuard(endpoint, token), new Retries(workspace));
        server.app.Use(server.GuardAsync);
        server.app.MapApi(workspace, server.retries);
        server.app.MapFallback("{**path}", PageFiles.Find);
        server.app.Start();
        return server;
    }

    public Task WaitAsync(CancellationToken cancellation) => app.WaitForShutdownAsync(cancellation);

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
        await retries.DisposeAsync();
    }

    private async Task GuardAsync(HttpContext http, RequestDelegate next)
    {
        Array.ForEach(SecurityHeaders, header => http.Response.Headers[header.Name] = header.Value);
        try
        {
            await (guard.Refusal(http)?.ExecuteAsync(http) ?? next(http));
        }
        catch (Exception error) when (!http.Response.HasStarted)
        {
            var message = error is BadHttpRequestException
                ? $"{http.Request.Path}: {error.Message} Reload the page, and try again."
                : error.Message;
            var status = error is InputException or CorpusException or BadHttpRequestException ? 400 : 500;
            await Results.Text(message, statusCode: status).ExecuteAsync(http);
        }
    }
}
