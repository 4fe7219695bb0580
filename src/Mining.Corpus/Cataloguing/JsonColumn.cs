using System.Data;
using System.Text.Encodings.Web;
using System.Text.Json;
using Dapper;

namespace Mining.Corpus.Cataloguing;

/// <summary>Stores a value that is read whole as JSON text.</summary>
internal sealed class JsonColumn<T> : SqlMapper.TypeHandler<T>
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public override T? Parse(object value) => JsonSerializer.Deserialize<T>((string)value, Options);

    public override void SetValue(IDbDataParameter parameter, T? value) =>
        parameter.Value = value is null ? DBNull.Value : JsonSerializer.Serialize(value, Options);
}
