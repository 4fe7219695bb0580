using Mining.Corpus.Exports;
using Mining.Corpus.Storage;
using Mining.Speech.Audio;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Workflows.Exporting;
using Mining.Workflows.Rounds;
using Mining.Workflows.Running;

namespace Mining.Workflows.Retraining;

/// <summary>
/// Has the user's own trainer make a round's models: the two judges, each from the minutes that the other hears, and the
/// recogniser. It runs beside the workspace and takes its command from there, so that no worker runs a command that came over
/// the wire.
/// </summary>
internal sealed class OutsideTraining(StepContext context, TrainingJob job, string command)
{
    private readonly FileStore store = context.Store;

    public static Task<TrainingResult> RunAsync(StepContext context, TrainingJob job) => new OutsideTraining(
        context, job, context.Settings.Trainer
            ?? throw new InputException("'trainer' has left the settings. Run again.")).RunAsync();

    private async Task<TrainingResult> RunAsync()
    {
        var key = FileStore.KeyOfInputs(job.Segments, job.From.Model, command);
        var models = new RoundModels($"{key}.onnx", key);
        var segments = store.Get<TrainingSegment[]>(job.Segments).ToLookup(segment => segment.IsHeldOut());

        // The same training has the same folder, so a trainer that was stopped finds its own checkpoints again.
        var folder = Path.Combine(context.Workspace.Folder, "trainer", $"round-{job.Round}-{key[..8]}");
        var (from, heldOut) = (job.From.JudgeKeys(), Export(segments[true], Path.Combine(folder, "held-out")));
        (string Name, string Key, string From, IEnumerable<TrainingSegment> Segments)[] parts =
        [
            .. models.JudgeKeys().Select((judgeKey, judge) =>
                ($"judge-{judge + 1}", judgeKey, from[judge % from.Count], segments[false]
                    .Where(segment => segment.MayTeach(judge)))),
            ("recogniser", models.Model, job.From.Model, segments[false]),
        ];
        foreach (var part in parts.Where(part => !store.Contains(part.Key)))
        {
            var output = Directory.CreateDirectory(Path.Combine(folder, part.Name, "out")).FullName;
            var log = Path.Combine(context.Workspace.Folder, "trainer", $"round-{job.Round}-{part.Name}.log");
            var variables = new Dictionary<string, string>
            {
                ["MINING_MANIFEST"] = Export(part.Segments, Path.Combine(folder, part.Name, "corpus")),
                ["MINING_HELD_OUT"] = heldOut,
                ["MINING_OUT"] = output,
                ["MINING_START"] = store.PathOf(part.From),
                ["MINING_LANGUAGE"] = context.Settings.Language,
                ["MINING_ROUND"] = FormattableString.Invariant($"{job.Round}"),
                ["MINING_PART"] = part.Name,
            };
            context.Progress.Tell($"Round {job.Round}: the trainer is at {part.Name}. Its output goes to {log}.");
            await TrainerCommand.RunAsync(command, context.Workspace.Folder, variables, log, context.Cancellation);
            var model = Take(output);
            store.Write(part.Key, file => file.Write(model.Bytes));
        }

        // Judges that cannot sit together would fail on every recording, so they are refused here, and made anew next time.
        try
        {
            new AcousticModel([.. models.JudgeKeys().Select(judge => RoundModels.Open(store, judge))], Device.Cpu).Dispose();
        }
        catch (InputException)
        {
            models.JudgeKeys().ToList().ForEach(store.Discard);
            throw;
        }

        Directory.Delete(folder, recursive: true);
        using var spool = new SampleSpool();
        return HeldOut.Compare(context, job, models, MinedClips.Of(context, job, [.. segments[true], .. segments[false]], spool));
    }

    private static ModelFile Take(string output)
    {
        try
        {
            var model = ModelFile.Open(output);
            new AcousticModel([model], Device.Cpu).Dispose();
            return model;
        }
        catch (InputException error)
        {
            throw new InputException($"The trainer ended, but left no usable model in $MINING_OUT. {error.Message}", error);
        }
    }

    /// <summary>Writes some of the round's segments as a NeMo export, and gives its manifest.</summary>
    private string Export(IEnumerable<TrainingSegment> segments, string folder)
    {
        var wanted = segments.Select(segment => (segment.Recording, segment.Start)).ToHashSet();
        var chosen = context.Catalogue.ToExport().Where(segment => wanted.Contains((segment.Recording, segment.StartSample)));
        CorpusExport.Write(
            folder,
            ExportFormat.Find("nemo")!,
            Selection.Of(chosen, context.Settings.Language, context.Catalogue.Rounds.Current()?.LabelError),
            (recording, spans) => Clips.Of(context.Decoded.PathOf(recording), spans),
            cancellation: context.Cancellation);
        return Path.Combine(folder, "manifest.jsonl");
    }
}
