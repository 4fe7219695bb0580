using System.Text.Json;
using System.Text.Json.Nodes;
using Mining.Corpus.Exports;
using Mining.Speech.Audio;
using Mining.Speech.LabelChecking;
using Mining.Training;

namespace Mining.Pipeline.CorpusChecking;

public sealed record CheckedLine(ManifestLine Line, LabelVerdict Label, double Seconds);

/// <summary>A manifest's lines with the verdicts of one round, and the three files that they are sorted into.</summary>
public sealed record CheckedCorpus(IReadOnlyList<CheckedLine> Lines, LabelError LabelError, int Round)
{
    private const string AudioField = "audio_filepath";

    public static IReadOnlyDictionary<Verdict, string> Files { get; } = new Dictionary<Verdict, string>
    {
        [Verdict.Accepted] = "accepted.jsonl",
        [Verdict.ToCheck] = "to_check.jsonl",
        [Verdict.Rejected] = "rejected.jsonl",
    };

    public IEnumerable<CheckedLine> Of(Verdict verdict) => Lines.Where(line => line.Label.Verdict == verdict);

    public double SecondsOf(Verdict verdict) => Of(verdict).Sum(line => line.Seconds);

    public void Write(string folder) =>
        TextFiles.Write(folder, Files.ToDictionary(file => file.Value, file => Of(file.Key).Select(line => Json(line, folder))));

    private static string Json(CheckedLine line, string folder)
    {
        var fields = JsonNode.Parse(line.Line.Json, null, new JsonDocumentOptions { AllowTrailingCommas = true })!.AsObject();
        var audio = fields.First(field => field.Key.Equals(AudioField, StringComparison.OrdinalIgnoreCase)).Key;
        fields[audio] = Path.IsPathFullyQualified(line.Line.Written)
            ? line.Line.File
            : Path.GetRelativePath(folder, line.Line.File).Replace(Path.DirectorySeparatorChar, '/');

        // What an earlier check said of the line no longer holds.
        fields.Remove("check");
        if (line.Label.Verdict != Verdict.Accepted)
        {
            fields["check"] = JsonNode.Parse(ReadableJson.Line(new
            {
                line.Label.Reason,
                Doubts = line.Label.Doubts.Select(doubt => new
                {
                    Word = string.Join(' ', line.Label.Words.Skip(doubt.Word).Take(doubt.Count).Select(word => word.Text)),
                    doubt.Rival,
                    Start = Seconds(doubt.Start),
                    End = Seconds(doubt.End),
                }),
            }));
        }

        return ReadableJson.Line(fields);
    }

    private static double Seconds(long sample) => Math.Round((double)sample / AudioFile.Rate, 2);
}
