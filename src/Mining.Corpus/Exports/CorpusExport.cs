using static System.FormattableString;

namespace Mining.Corpus.Exports;

/// <summary>Writes a corpus in any format, with its data card.</summary>
public static class CorpusExport
{
    /// <summary>Holds the labels of one recording or shard, and a few clips, at a time. Progress counts segments.</summary>
    /// <param name="open">Gives the reader of a recording, or null for a damaged one, whose segments are left out.</param>
    /// <param name="soundDelay">Gives the <see cref="ExportedSegment.SoundDelay"/> of a segment's recording.</param>
    public static DataCard Write(
        string folder,
        ExportFormat format,
        Selection selection,
        Func<string, ClipReader?> open,
        Action<int, int>? progress = null,
        Func<ExportedSegment, long>? soundDelay = null,
        ExportOptions? options = null,
        CancellationToken cancellation = default)
    {
        options ??= new ExportOptions();
        using var export = new ExportFolder(folder);
        var (cardFile, jsonFile) = (export.CreateIndex(format.Traits.Card), export.CreateIndex("export.json"));
        var (readers, tally) = (new Dictionary<string, ClipReader?>(), new DataCardTotals(selection.Sides));
        ClipReader? ReaderOf(string hash) => readers.TryGetValue(hash, out var reader) ? reader : readers[hash] = open(hash);
        FormatWriter Open(string side) => format.Open(new ExportPart(
            export, side, selection, options, options.Codec ?? format.Traits.Codec, hash => readers[hash]!, cancellation));
        List<ExportedSegment> Prepare(List<ExportedSegment> segments, Action<ExportedSegment, string> leaveOut)
        {
            cancellation.ThrowIfCancellationRequested();
            if (ReaderOf(segments[0].Recording) is not null)
            {
                return options.Rewrite?.Invoke(segments, leaveOut) ?? segments;
            }

            segments.ForEach(segment => leaveOut(segment, "whose stored recording is damaged"));
            return [];
        }

        var heldOut = format.Traits.SeparatesTexts && selection.Sides.Count > 1 ? TextsHeldOut(selection, Prepare) : null;

        // Readers refuse an empty side, so it gets no folder. An empty corpus still has its manifest.
        var writers = selection.Sides is [var only] ? new Dictionary<string, FormatWriter> { [only] = Open(only) } : [];
        var (done, hidesLocalPaths) = (0, options.HidesLocalPaths || selection.HasPublicAddresses);
        foreach (var (side, selected) in selection.Recordings(tally.LeaveOut))
        {
            var admitted = Prepare(selected, tally.LeaveOut).ToLookup(segment => heldOut?.Admits(side, segment) != false);
            admitted[false].ToList().ForEach(segment => tally.LeaveOut(segment, "whose text is on another side"));
            if (admitted[true].ToList() is [var first, ..] segments)
            {
                var delay = soundDelay?.Invoke(first) ?? 0;
                var columns = selection.ColumnNames.ToDictionary(name => name, name => first.Columns.GetValueOrDefault(name, ""));
                segments = segments.ConvertAll(
                    segment => PublishedAddresses.Of(segment, hidesLocalPaths) with { SoundDelay = delay, Columns = columns });
                (writers.GetValueOrDefault(side) ?? (writers[side] = Open(side))).Add(segments);
                tally.Add(side, segments);
                segments.ForEach(each => export.Note(each.Id, Invariant($"{side} {each.EndSample} {each.Label}")));
            }

            done += selected.Count;
            progress?.Invoke(done, Math.Max(done, selection.SegmentCount));
        }

        writers.Values.ToList().ForEach(writer => writer.Finish());
        if (selection.Increment is { } increment)
        {
            export.WriteLines(ExportIncrement.ListName, increment.Prefixes ?? []);
        }

        var card = tally.Card(format, selection) with { Increment = selection.Increment?.Summary };
        cardFile.Write(CardPage.Of(card));
        jsonFile.WriteLine(ReadableJson.Line(card));
        export.Publish();
        return card with { Changes = export.Changes };
    }

    private static HeldOutTexts TextsHeldOut(Selection selection, SegmentRewriter prepare)
    {
        var texts = new HeldOutTexts();
        foreach (var (side, segments) in selection.Recordings((_, _) => { }).Where(recording => recording.Side != Split.Train))
        {
            texts.Add(side, prepare(segments, (_, _) => { }));
        }

        return texts;
    }
}
