using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Mining.Cli.Hosting;

namespace Mining.Cli.Tests;

public sealed partial class PackageTests
{
    [Fact]
    public void The_notices_name_every_library_that_is_shipped()
    {
        var named = Quoted().Matches(Checkout.Read("THIRD-PARTY-NOTICES.md")).Select(name => name.Groups[1].Value).ToList();
        var shipped = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "mining.deps.json")))!["libraries"]!
            .AsObject().Where(library => (string?)library.Value!["type"] == "package")
            .Select(library => library.Key.Split('/')[0]);

        Assert.Contains("Dapper", shipped);
        Assert.DoesNotContain(
            shipped, id => !named.Exists(name => System.IO.Enumeration.FileSystemName.MatchesSimpleExpression(name, id)));
    }

    [Fact]
    public void The_packed_cuda_library_is_unpacked_once()
    {
        using var folder = new TemporaryFolder();
        using (var packed = new BrotliStream(
            File.Create(folder["libonnxruntime_providers_cuda.so.br"]), CompressionMode.Compress))
        {
            packed.Write("library"u8);
        }

        CudaProvider.Unpack(folder.Root, TextWriter.Null);
        Assert.Equal("library", File.ReadAllText(folder["libonnxruntime_providers_cuda.so"]));

        folder.Write("libonnxruntime_providers_cuda.so", "in use");
        CudaProvider.Unpack(folder.Root, TextWriter.Null);
        Assert.Equal("in use", File.ReadAllText(folder["libonnxruntime_providers_cuda.so"]));
    }

    [GeneratedRegex(@"`([\w.]+\*?)`")]
    private static partial Regex Quoted();
}
