using System.Data;
using System.Runtime.InteropServices;
using Dapper;

namespace Mining.Corpus.Cataloguing;

/// <summary>Stores a voice embedding as a blob of 32-bit floats.</summary>
internal sealed class VectorBlob : SqlMapper.TypeHandler<float[]>
{
    public override float[] Parse(object value) => MemoryMarshal.Cast<byte, float>((byte[])value).ToArray();

    public override void SetValue(IDbDataParameter parameter, float[]? value) =>
        parameter.Value = MemoryMarshal.AsBytes(value.AsSpan()).ToArray();
}
