using Google.Protobuf;
using Mining.Text;
using Onnx;

namespace Mining.Speech.Models.External;

/// <summary>
/// Makes one ONNX file of another trainer's export: its side files go into the metadata, and its weights into the graph. One
/// hash then stands for all of it, and a worker needs nothing but the file store.
/// </summary>
internal static class ModelPackage
{
    // The most that a protocol buffer holds.
    private const long MostBytes = 2_140_000_000;

    private static readonly string[] UsualNames = ["model.onnx", "model.int8.onnx", "model_int8.onnx", "model_quantized.onnx"];

    /// <summary>The model of an exporter's folder.</summary>
    public static string ModelIn(string folder)
    {
        var files = new[] { folder, Path.Combine(folder, "onnx") }.Where(Directory.Exists).SelectMany(Directory.GetFiles)
            .Where(file => file.EndsWith(".onnx", StringComparison.OrdinalIgnoreCase)).Order(StringComparer.Ordinal).ToList();
        return files switch
        {
            [] => throw new InputException($"{folder}: this folder holds no .onnx file."),
            [var only] => only,
            _ => UsualNames.SelectMany(name => files.Where(file => Path.GetFileName(file) == name)).FirstOrDefault()
                ?? throw new InputException(
                    $"{folder}: this folder holds several models. "
                    + $"Name one: {string.Join(", ", files.Select(Path.GetFileName))}."),
        };
    }

    /// <summary>The file's bytes, packed if it is of one of the families and was not packed before.</summary>
    public static byte[] Read(string path)
    {
        RequireRoom(path, new FileInfo(path).Length);
        var bytes = File.ReadAllBytes(path);
        if (OutsideGraph(bytes) is not { } model || model.MetadataProps.Any(entry => entry.Key == SideFiles.KeyOf("")))
        {
            return bytes;
        }

        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string[] folders = Path.GetFileName(folder) == "onnx" ? [folder, Path.GetDirectoryName(folder)!] : [folder];
        model.MetadataProps.Add(new StringStringEntryProto { Key = SideFiles.KeyOf(""), Value = "1" });
        model.MetadataProps.Add(
            from name in SideFiles.Names
            let file = folders.Select(place => Path.Combine(place, name)).FirstOrDefault(File.Exists)
            where file is not null
            select new StringStringEntryProto { Key = SideFiles.KeyOf(name), Value = TextFile.Read(file) });

        var (total, attributes) = ((long)bytes.Length, model.Graph.Node.SelectMany(node => node.Attribute));
        foreach (var tensor in model.Graph.Initializer.Concat(attributes.Select(attribute => attribute.T))
            .Where(tensor => tensor?.DataLocation == TensorProto.Types.DataLocation.External))
        {
            total += Inline(tensor, path, folder, total);
        }

        return model.ToByteArray();
    }

    public static bool IsExternal(byte[] bytes) => OutsideGraph(bytes) is not null;

    private static ModelProto? OutsideGraph(byte[] bytes)
    {
        try
        {
            var model = ModelProto.Parser.ParseFrom(bytes);
            return ModelFamily.WithInputs(model.Graph?.Input.Select(input => input.Name) ?? []) is null ? null : model;
        }
        catch (InvalidProtocolBufferException)
        {
            return null;
        }
    }

    private static long Inline(TensorProto tensor, string path, string folder, long before)
    {
        string? Field(string key) => tensor.ExternalData.FirstOrDefault(entry => entry.Key == key)?.Value;
        var weights = Path.GetFullPath(Field("location") ?? "", folder);
        if (!weights.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal) || !File.Exists(weights))
        {
            throw new InputException($"{path}: its weights lie in '{Field("location")}', which is not in the model's folder.");
        }

        using var file = File.OpenRead(weights);
        var offset = long.TryParse(Field("offset"), out var from) ? from : 0;
        var length = long.TryParse(Field("length"), out var count) ? count : file.Length - offset;
        if (offset < 0 || length < 0 || length > file.Length - offset)
        {
            throw new InputException($"{weights}: the file is too short for the weights of {path}. Fetch or export it again.");
        }

        RequireRoom(path, before + length);
        var values = new byte[length];
        file.Position = offset;
        file.ReadExactly(values);
        (tensor.RawData, tensor.DataLocation) = (UnsafeByteOperations.UnsafeWrap(values), TensorProto.Types.DataLocation.Default);
        tensor.ExternalData.Clear();
        return length;
    }

    private static void RequireRoom(string path, long bytes)
    {
        if (bytes > MostBytes)
        {
            throw new InputException($"{path}: the model is larger than the limit of 2 GB. Use its int8 export.");
        }
    }
}
