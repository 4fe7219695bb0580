using System.Collections.Concurrent;
using System.Diagnostics;
using Mining.Soak.Running;

namespace Mining.Soak;

/// <summary>
/// A scheduled night on the system of docker-compose.yml: Temporal, S3, a worker with the workspace, and two that have only the
/// store. Each of the five is killed in turn while a step is under way, and comes back after the outage.
/// </summary>
internal sealed class Rehearsal(MiningTool mining, TemporalDevServer temporal, SeaweedServer s3, TimeSpan outage) : IDisposable
{
    private const string Catalogue = "catalogue";

    private static readonly string[] Computes = ["compute-1", "compute-2"];

    private readonly TestWorkspace workspace = new(mining, Path.Combine(mining.Folder, "workspace"));
    private readonly ConcurrentDictionary<string, LoggedProcess> workers = new();
    private readonly ConcurrentQueue<(string Worker, string Step)> done = new();
    private readonly TaskCompletionSource night = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Stopwatch clock = new();
    private readonly Lock gate = new();
    private Action<string, string>? onBegin;

    private string Store => $"s3://speech/rehearsal?endpoint={s3.Endpoint}";

    public async Task RunAsync(string source, CleanRun clean, CancellationToken cancellation)
    {
        clock.Start();
        await Task.WhenAll(temporal.StartAsync(cancellation), s3.StartAsync());

        // A killed worker's step is missed only when the worker is back, or else the run might end without it.
        var heartbeat = $"temporal: {{heartbeat_timeout: {Math.Max(10, outage.TotalSeconds)}s}}";
        await workspace.CreateAsync(source, [$"store: '{Store}'", heartbeat], cancellation);
        await Task.WhenAll(Computes.Prepend(Catalogue).Select(StartWorker));
        var due = DateTime.UtcNow.AddSeconds(75);
        string[] schedule = ["schedule", "create", $"{due:m H} * * *", "--time-zone", "UTC", "--temporal", temporal.Address];
        await mining.SucceedAsync("schedule", workspace.Call(schedule), cancellation);
        Tell($"The schedule is due at {due:HH:mm} UTC.");

        await InterruptWorkerAsync(Catalogue, "download");
        await InterruptWorkerAsync(Computes[0], "mine");
        await InterruptWorkerAsync(Computes[1], "mine");
        await InterruptAsync("SeaweedFS", (_, step) => step is "mine" or "train", s3.Kill, s3.StartAsync);
        await InterruptAsync("Temporal", (_, step) => step is "train", temporal.Kill, () => temporal.StartAsync(cancellation));
        await WhileWorkersLiveAsync(night.Task, cancellation);

        (await workspace.SnapshotAsync(cancellation)).RequireSameAs(clean.Corpus);
        Tell($"The export has the embedded runner's {clean.Corpus.Segments.Count} segments.");
        foreach (var worker in Computes)
        {
            var steps = done.Where(each => each.Worker == worker).CountBy(each => each.Step).ToList();
            Tell(steps.Count > 0
                ? $"{worker} did: {string.Join(", ", steps.Select(step => $"{step.Key} {step.Value}"))}."
                : throw new InvalidDataException($"{worker} finished no step."));
        }

        Task InterruptWorkerAsync(string name, string during) => InterruptAsync(
            name, (worker, step) => (worker, step) == (name, during), () => workers[name].Kill(), () => StartWorker(name));

        async Task InterruptAsync(string part, Func<string, string, bool> isDue, Action kill, Func<Task> start)
        {
            var killed = KillWhenAsync(part, isDue, kill);
            await WhileWorkersLiveAsync(Task.WhenAny(killed, night.Task), cancellation);
            await (night.Task.IsFaulted ? night.Task
                : killed.IsCompleted ? Task.Delay(outage, cancellation)
                : throw new InvalidDataException($"The run ended before {part} was killed."));
            await start();
            Tell($"{part} is back.");
        }
    }

    public void Dispose()
    {
        foreach (var worker in workers.Values)
        {
            worker.Dispose();
        }
    }

    private Task StartWorker(string name)
    {
        var arguments = name == Catalogue
            ? workspace.Call("worker", "catalogue", "crawl")
            : ["worker", "decode", "train", "--store", Store, "--cache", name];
        workers[name] = mining.Start(name, [.. arguments, "--temporal", temporal.Address], step => OnStep(name, step));
        return Task.CompletedTask;
    }

    private void OnStep(string worker, StepEvent step)
    {
        lock (gate)
        {
            switch (step)
            {
                case { Process.WasKilled: true }:
                    break;
                case { Moment: StepMoment.Began }:
                    onBegin?.Invoke(worker, step.Step);
                    break;
                case { Moment: StepMoment.Ended, Step: "end-night" }:
                    night.TrySetResult();
                    break;
                case { Step: "note-stop" }:
                    night.TrySetException(new InvalidDataException($"The run failed. See the logs in {mining.Folder}."));
                    break;
                case { Moment: StepMoment.Ended }:
                    done.Enqueue((worker, step.Step));
                    break;
            }
        }
    }

    private Task KillWhenAsync(string part, Func<string, string, bool> isDue, Action kill)
    {
        var killed = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        onBegin = (worker, step) =>
        {
            if (!killed.Task.IsCompleted && isDue(worker, step))
            {
                kill();
                Tell($"{part} is killed during '{step}' on {worker}.");
                killed.SetResult();
            }
        };
        return killed.Task;
    }

    /// <summary>A worker must outlast the other parts' outages by itself.</summary>
    private async Task WhileWorkersLiveAsync(Task task, CancellationToken cancellation)
    {
        while (await Task.WhenAny(task, Task.Delay(TimeSpan.FromSeconds(1), cancellation)) != task)
        {
            cancellation.ThrowIfCancellationRequested();
            if (workers.Values.FirstOrDefault(worker => worker is { HasExited: true, WasKilled: false }) is { } ended)
            {
                throw ended.Ended(await ended.ExitCodeAsync(cancellation));
            }
        }

        await task;
    }

    private void Tell(string message) => Console.WriteLine($"{clock.Elapsed.TotalSeconds,5:F0} s  {message}");
}
