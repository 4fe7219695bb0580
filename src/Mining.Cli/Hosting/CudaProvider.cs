using System.IO.Compression;

namespace Mining.Cli.Hosting;

/// <summary>
/// ONNX Runtime's CUDA library. Zipped, it leaves no room for Mining in a package of 250 MB, so the Linux package holds it in
/// Brotli, and the first call unpacks it to where ONNX Runtime looks.
/// </summary>
internal static class CudaProvider
{
    private const string Packed = "libonnxruntime_providers_cuda.so.br";

    public static bool IsShipped =>
        Directory.EnumerateFiles(AppContext.BaseDirectory, "*onnxruntime_providers_cuda.*", SearchOption.AllDirectories).Any();

    /// <summary>Where the folder cannot be written, it says so, and the CPU does the work.</summary>
    public static void Unpack(string folder, TextWriter warnings)
    {
        var packed = Path.Combine(folder, Packed);
        var library = Path.ChangeExtension(packed, null);
        if (!File.Exists(packed) || File.Exists(library))
        {
            return;
        }

        // Several workers may start at once, and none may load half a file.
        var draft = $"{library}.{Guid.NewGuid():N}";
        try
        {
            using (var file = File.Create(draft))
            {
                using var content = new BrotliStream(File.OpenRead(packed), CompressionMode.Decompress);
                content.CopyTo(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, library, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            warnings.WriteLine(
                $"CUDA's library cannot be unpacked: {error.Message} Run 'mining doctor' once as the owner of {folder}.");
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
