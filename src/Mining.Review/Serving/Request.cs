using System.Collections.Specialized;
using System.Globalization;
using System.Text.Json;
using System.Web;
using Mining.Corpus.Cataloguing;
using Mining.Text;

namespace Mining.Review.Serving;

internal sealed record Request(string Method, Uri Address, NameValueCollection Headers, Stream Content)
{
    private const int MostBytes = 1 << 16;

    private readonly NameValueCollection query = HttpUtility.ParseQueryString(Address.Query);

    public string Path => Address.AbsolutePath;

    /// <summary>A value of the query, or null if it is missing or empty.</summary>
    public string? Text(string name) => query[name] is { Length: > 0 } value ? value : null;

    public long? Number(string name) => Text(name) is not { } text ? null
        : long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number
        : throw new InputException($"{Path}: '{name}' must be a whole number, not '{text}'.");

    public string Recording() => Text("recording") ?? throw Missing("recording");

    public Place Place() => new(Recording(), Number("start") ?? throw Missing("start"), Number("end") ?? throw Missing("end"));

    public T Body<T>()
    {
        var bytes = new byte[MostBytes];
        var length = Content.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        try
        {
            return JsonSerializer.Deserialize<T>(bytes.AsSpan(0, length), Reply.JsonOptions) ?? throw Missing("a body");
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"{Path}: the request cannot be read at {error.Path}. Reload the page, and try again.", error);
        }
    }

    private InputException Missing(string name) => new($"{Path}: the request lacks {name}. Reload the page, and try again.");
}
