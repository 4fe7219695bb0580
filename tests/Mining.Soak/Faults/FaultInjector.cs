using Mining.Soak.Running;

namespace Mining.Soak.Faults;

/// <summary>Carries out a plan as the run's steps are reported, with at most one kill and one outage pending.</summary>
internal sealed class FaultInjector(FaultPlan plan, MemoryDisk disk, string store)
{
    public const string NoStep = "between steps";

    // Longer than a run waits for a killed worker, or the outage could pass while no step runs.
    private static readonly TimeSpan LongestUnnoticed = TimeSpan.FromSeconds(12);

    private readonly Lock gate = new();
    private readonly RunPosition position = new();
    private readonly List<StepEvent> underWay = [];
    private (StepEvent Step, PlannedKill Kill)? aimed;
    private TaskCompletionSource? noticed;
    private DateTime lastOutageEnded;
    private bool hasSeed;

    /// <summary>The step in which each kill fell.</summary>
    public List<string> Kills { get; } = [];

    /// <summary>The outages that made a step or a process fail.</summary>
    public List<OutageKind> Outages { get; } = [];

    public Task Outage { get; private set; } = Task.CompletedTask;

    public void OnStep(StepEvent step)
    {
        lock (gate)
        {
            if (step.Process.WasKilled)
            {
                return;
            }

            var place = position.After(step);
            if (step.Moment == StepMoment.Began)
            {
                underWay.Add(step);
                AimFrom(step, place);
                return;
            }

            if (aimed is { Kill.StaysInStep: true } aim && aim.Step.Attempt == step.Attempt)
            {
                Fire(aim.Step);
            }

            underWay.RemoveAll(other => other.Attempt == step.Attempt);
            hasSeed |= step is { Moment: StepMoment.Ended, Step: "begin-rounds" };
            if (step.Moment == StepMoment.Failed)
            {
                noticed?.TrySetResult();
            }
        }
    }

    /// <summary>Notes that a process has ended, and tells whether there was an outage during its life.</summary>
    public bool OnExit(LoggedProcess process, DateTime started)
    {
        lock (gate)
        {
            aimed = aimed?.Step.Process == process ? null : aimed;
            underWay.RemoveAll(step => step.Process == process);
            if (!process.WasKilled)
            {
                noticed?.TrySetResult();
            }

            return noticed is not null || lastOutageEnded > started;
        }
    }

    private void AimFrom(StepEvent step, RunPlace place)
    {
        // Until the seed has been stored, a missing store is simply a new one.
        var outage = plan.Outages.Find(each => place.HasReached(each.Place) && (hasSeed || each.Kind != OutageKind.LostStore));
        if (Outage.IsCompletedSuccessfully && outage is not null)
        {
            plan.Outages.Remove(outage);
            Outage = InterruptAsync(outage);
        }

        // Of several kills in one step the earliest comes first, since a late one may let the step's work be finished.
        var due = plan.Kills.Where(kill => place.HasReached(kill.Place)).MinBy(kill => (ulong)kill.Delay.Ticks);
        if (aimed is null && due is not null)
        {
            aimed = (step, due);
            _ = FireLaterAsync(step, due.Delay);
        }
    }

    private async Task FireLaterAsync(StepEvent step, TimeSpan delay)
    {
        await Task.Delay(delay);
        lock (gate)
        {
            Fire(step);
        }
    }

    private void Fire(StepEvent step)
    {
        if (aimed is not { } aim || aim.Step != step || step.Process.HasExited)
        {
            return;
        }

        step.Process.Kill();
        var hit = underWay.Contains(step) ? step : underWay.Find(other => other.Process == step.Process);
        Kills.Add(hit?.Step ?? NoStep);
        plan.Kills.Remove(aim.Kill);
        aimed = null;
    }

    private async Task InterruptAsync(PlannedOutage outage)
    {
        var away = $"{store}-away";
        (Action Begin, Action End) fault = outage.Kind == OutageKind.FullDisk
            ? (() => disk.Fill(outage.BytesLeft), disk.MakeRoom)
            : (() => Directory.Move(store, away), () => Directory.Move(away, store));
        await Task.Delay(outage.Delay);
        var failure = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (gate)
        {
            fault.Begin();
            noticed = failure;
        }

        if (await Task.WhenAny(failure.Task, Task.Delay(LongestUnnoticed)) == failure.Task)
        {
            Outages.Add(outage.Kind);
            await Task.Delay(outage.Lingers);
        }

        lock (gate)
        {
            (noticed, lastOutageEnded) = (null, DateTime.UtcNow);
            if (Directory.Exists(away) && Directory.Exists(store))
            {
                throw new InvalidDataException("The lost store was made anew, so the real one cannot come back.");
            }

            fault.End();
        }
    }
}
