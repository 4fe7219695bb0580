using System.Diagnostics;

namespace Mining.Soak.Running;

internal sealed record TimedStep(RunPlace Place, TimeSpan Duration);

/// <summary>The embedded runner's steps and corpus when nothing goes wrong.</summary>
internal sealed record CleanRun(IReadOnlyList<TimedStep> Steps, CorpusSnapshot Corpus)
{
    public static async Task<CleanRun> RunAsync(string program, string folder, string source, CancellationToken cancellation)
    {
        var mining = new MiningTool(program, Path.Combine(folder, "clean"));
        var workspace = new TestWorkspace(mining, Path.Combine(mining.Folder, "workspace"));
        var (position, began, steps) = (new RunPosition(), new Dictionary<string, long>(), new List<TimedStep>());
        var start = Stopwatch.GetTimestamp();
        await workspace.CreateAsync(source, [], cancellation);
        using (var run = mining.Start("run", workspace.Call("run"), Note))
        {
            await run.SucceedAsync(cancellation);
        }

        var corpus = await workspace.SnapshotAsync(cancellation);
        if (corpus.Segments.Count == 0 || StepGroups.All.Except(steps.Select(step => StepGroups.Of(step.Place.Step))).Any())
        {
            throw new InvalidDataException($"The clean run left out a kind of step, or exported nothing. See {mining.Folder}.");
        }

        var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        Console.WriteLine($"clean run: {steps.Count} steps, {corpus.Segments.Count} segments, {seconds:F0} s");

        // Steps that run side by side end in any order, which must not change what a seed draws.
        return new CleanRun([.. steps.OrderBy(step => (step.Place.Stage, step.Place.Step, step.Place.EndedBefore))], corpus);

        void Note(StepEvent step)
        {
            var place = position.After(step);
            if (!began.TryAdd(step.Attempt, Stopwatch.GetTimestamp()) && step.Moment == StepMoment.Ended)
            {
                steps.Add(new TimedStep(place, Stopwatch.GetElapsedTime(began[step.Attempt])));
            }
        }
    }
}
