using System.Globalization;
using System.Net.Http.Headers;

namespace Mining.Web.Fetching;

/// <summary>
/// The bytes of a download so far, in <c>FILE.part</c>, and in <c>FILE.version</c> the length and the validator of the whole
/// that they belong to. Both outlive a passing fault and a kill.
/// </summary>
internal sealed class PartialDownload : IDisposable
{
    private readonly Uri address;
    private readonly string file;
    private FileStream? part;
    private (long Length, string Validator)? version;

    internal PartialDownload(Uri address, string file)
    {
        (this.address, this.file) = (address, file);
        if (File.Exists(PartPath) && File.Exists(VersionPath))
        {
            part = OpenPart();
            if (File.ReadAllText(VersionPath).Split('\n') is [var written, var validator, ""]
                && long.TryParse(written, CultureInfo.InvariantCulture, out var length) && length > 0)
            {
                // A range cannot be empty, so of a whole file the last byte is asked for again.
                part.Position = Math.Min(part.Length, length - 1);
                version = (length, validator);
            }
        }
    }

    internal bool CanResume => version is not null && part is { Position: > 0 };

    private string PartPath => $"{file}.part";

    private string VersionPath => $"{file}.version";

    /// <summary>Asks for the rest if the file is still the same, and else for all of it.</summary>
    internal void AskForRest(HttpRequestHeaders headers)
    {
        if (CanResume)
        {
            headers.Range = new RangeHeaderValue(part!.Position, null);
            headers.TryAddWithoutValidation("If-Range", version!.Value.Validator);
        }
    }

    /// <summary>Where to append, if the answer is exactly the rest of the same file. Some servers ignore If-Range.</summary>
    internal Stream? ContinuedBy(GuardedResponse response) =>
        CanResume && version is var (length, validator) && response.Range is { } range
        && (range.From, range.To, range.Length, response.Length) == (part!.Position, length - 1, length, length - part.Position)
        && (response.RangeValidator ?? validator) == validator
            ? part
            : null;

    internal Stream Restart(GuardedResponse response)
    {
        part ??= OpenPart();
        part.SetLength(0);
        version = response is { Length: { } length, RangeValidator: { } validator } ? (length, validator) : null;
        File.WriteAllText(
            VersionPath, version is { } known ? FormattableString.Invariant($"{known.Length}\n{known.Validator}\n") : "");
        return part;
    }

    internal void Abandon() => version = null;

    internal void Finish()
    {
        part!.Dispose();
        (part, version) = (null, null);
        File.Move(PartPath, file, overwrite: true);
        File.Delete(VersionPath);
    }

    public void Dispose()
    {
        var isOfNoUse = part is not null && !CanResume;
        part?.Dispose();
        if (isOfNoUse)
        {
            File.Delete(VersionPath);
            File.Delete(PartPath);
        }
    }

    /// <summary>Locked, since a worker that was given up for dead may still be writing it.</summary>
    private FileStream OpenPart()
    {
        try
        {
            return new FileStream(PartPath, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0);
        }
        catch (IOException held) when (File.Exists(PartPath))
        {
            throw new FetchException(address, "another process is downloading it.", isPermanent: false, held);
        }
    }
}
