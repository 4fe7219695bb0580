using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization;
using Mining.Corpus;
using Mining.Text;

namespace Mining.Review.Serving;

internal sealed record Reply(HttpStatusCode Status, string ContentType, byte[] Content)
{
    // With trusted types and no policy, the browser itself refuses to make markup of any string.
    private static readonly (string, string)[] Always =
    [
        ("Content-Security-Policy",
            "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
            + "require-trusted-types-for 'script'"),
        ("Cross-Origin-Resource-Policy", "same-origin"),
        ("X-Content-Type-Options", "nosniff"),
        ("Referrer-Policy", "same-origin"),
        ("Cache-Control", "no-store"),
    ];

    public static JsonSerializerOptions JsonOptions { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false) },
    };

    public IReadOnlyList<(string Name, string Value)> Headers { get; init; } = [];

    public static Reply Json(object? value) =>
        new(HttpStatusCode.OK, "application/json", JsonSerializer.SerializeToUtf8Bytes(value, JsonOptions));

    public static Reply Wav(byte[] file) => new(HttpStatusCode.OK, "audio/wav", file);

    public static Reply Error(HttpStatusCode status, string message) =>
        new(status, "text/plain; charset=utf-8", System.Text.Encoding.UTF8.GetBytes(message));

    public static Reply Of(Exception error) => Error(
        error is InputException or CorpusException ? HttpStatusCode.BadRequest : HttpStatusCode.InternalServerError,
        error.Message);

    public void Send(HttpListenerResponse response)
    {
        try
        {
            (response.StatusCode, response.ContentType) = ((int)Status, ContentType);
            foreach (var (name, value) in Always.Concat(Headers))
            {
                response.Headers.Add(name, value);
            }

            response.ContentLength64 = Content.Length;
            response.OutputStream.Write(Content);
            response.Close();
        }
        catch (Exception error) when (error is HttpListenerException or IOException or ObjectDisposedException)
        {
            // The browser has moved on, or the server is stopping.
            response.Abort();
        }
    }
}
