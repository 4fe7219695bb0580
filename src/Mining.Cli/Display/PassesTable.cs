using Mining.Corpus.Cataloguing;
using Mining.Corpus.Exports;

namespace Mining.Cli.Display;

/// <summary>What two recognisers have labelled in the recordings with no text, for people and for programs.</summary>
internal static class PassesTable
{
    private static readonly string[] Headings =
        ["pass", "trained on", "phone errors", "segments", "speech", "kept", "label errors", "recogniser"];

    /// <summary>Writes nothing for a workspace that has had no pass.</summary>
    public static void Write(TextWriter output, Catalogue catalogue)
    {
        if (new AgreementPasses(catalogue).All() is not [.., var last] passes)
        {
            return;
        }

        var (segments, seconds) = new Untranscribed(catalogue).Total();
        output.WriteLine();
        output.WriteLine(
            $"Machine-labelled, from recordings with no text: {Printable.Count(segments, "segment")} "
            + $"({Printable.Duration(seconds)}). 'mining export --machine-labelled' takes them.");
        RoundsTable.WriteRows(output, [Headings, .. passes.Select(Row)]);
        output.WriteLine(ErrorEstimate.Sentence(ErrorEstimate.Of(last.LabelError), "machine-labelled"));
    }

    /// <summary>Null for a workspace that has had no pass.</summary>
    public static object? ForJson(Catalogue catalogue)
    {
        var (passes, (segments, seconds)) = (new AgreementPasses(catalogue).All(), new Untranscribed(catalogue).Total());
        return passes.Count == 0 ? null : new
        {
            Segments = segments,
            Seconds = seconds,
            LabelError = ErrorEstimate.Of(passes[^1].LabelError),
            Passes = passes.Select(pass => new
            {
                pass.Number,
                pass.Round,
                pass.Adopted,
                pass.Finished,
                pass.TrainedSeconds,
                pass.PhoneErrorBefore,
                pass.PhoneErrorAfter,
                pass.SpeechSeconds,
                pass.AgreedSegments,
                pass.AgreedSeconds,
                LabelError = ErrorEstimate.Of(pass.LabelError),
            }),
        };
    }

    private static string[] Row(AgreementPass pass) =>
    [
        RoundsTable.Number(pass.Number),
        pass.TrainedSeconds > 0 ? Printable.Duration(pass.TrainedSeconds) : "-",
        pass.TrainedSeconds > 0
            ? $"{RoundsTable.Percent(pass.PhoneErrorBefore)} -> {RoundsTable.Percent(pass.PhoneErrorAfter)}"
            : "-",
        RoundsTable.Number(pass.AgreedSegments),
        Printable.Duration(pass.AgreedSeconds),
        pass.SpeechSeconds > 0 ? RoundsTable.Percent(100 * pass.AgreedSeconds / pass.SpeechSeconds) : "-",
        pass.LabelError.Estimate is { } estimate ? RoundsTable.Percent(estimate) : "-",
        (pass.TrainedSeconds == 0 ? "-" : pass.Adopted ? "adopted" : "not adopted: worse on held-out segments")
            + (pass.Finished ? "" : " (unfinished)"),
    ];
}
