using System.Formats.Tar;
using System.Text;

namespace Mining.Corpus.Exports.Formats;

/// <summary>Tar shards with <c>ID.flac</c> beside <c>ID.json</c>.</summary>
[Format("webdataset")]
internal sealed class WebDatasetWriter(ExportPart part) : FormatWriter
{
    private const int SegmentsInShard = 1000;

    private TarWriter? shard;
    private int written;

    public override void Add(IReadOnlyList<ExportedSegment> segments)
    {
        foreach (var (segment, clip) in part.Clips(segments))
        {
            if (written % SegmentsInShard == 0)
            {
                shard?.Dispose();
                shard = new TarWriter(part.Create(FormattableString.Invariant($"shard-{written / SegmentsInShard:D6}.tar")));
            }

            var audio = $"{segment.Id}.flac";
            var fields = ReadableJson.Line(SegmentFields.WithWords(segment, "audio_filepath", audio));
            AddEntry(audio, content => Flac.Write(content, [clip.Samples]));
            AddEntry($"{segment.Id}.json", content => content.Write(Encoding.UTF8.GetBytes(fields)));
            written++;
        }
    }

    public override void Dispose()
    {
        shard?.Dispose();
        base.Dispose();
    }

    /// <summary>An entry has no time of its own, so the same corpus gives the same bytes.</summary>
    private void AddEntry(string name, Action<Stream> write)
    {
        using var content = new MemoryStream();
        write(content);
        content.Position = 0;
        shard!.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, name)
        {
            DataStream = content,
            ModificationTime = DateTimeOffset.UnixEpoch,
        });
    }
}
