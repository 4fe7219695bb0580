using Mining.Soak.Running;

namespace Mining.Soak.Faults;

/// <summary>A kill so long after a step has begun.</summary>
/// <param name="StaysInStep">Whether it comes at the step's end, before its result is passed on, if that is sooner.</param>
internal sealed record PlannedKill(RunPlace Place, TimeSpan Delay, bool StaysInStep);

internal enum OutageKind
{
    FullDisk,
    LostStore,
}

/// <summary>An outage from so long after a step has begun, until a while after some step has failed.</summary>
/// <param name="BytesLeft">The room on a full disk, which decides how far a write comes.</param>
internal sealed record PlannedOutage(RunPlace Place, TimeSpan Delay, OutageKind Kind, long BytesLeft, TimeSpan Lingers);

/// <summary>The faults of one run, drawn from the steps of the clean run.</summary>
internal sealed record FaultPlan(List<PlannedKill> Kills, List<PlannedOutage> Outages)
{
    private const int KillsForTwoOutages = 12;

    /// <summary>Each group of steps gets a kill in the given order, and then one falls anywhere, between steps too.</summary>
    public static FaultPlan Draw(IReadOnlyList<TimedStep> steps, int kills, string[] order, Random random)
    {
        var groups = steps.ToLookup(step => StepGroups.Of(step.Place.Step));
        var outages = 2 * (int)Math.Ceiling((double)kills / KillsForTwoOutages);
        return new FaultPlan([.. Enumerable.Range(0, kills).Select(Kill)], [.. Enumerable.Range(0, outages).Select(Outage)]);

        T Any<T>(IEnumerable<T> items) => items.ElementAt(random.Next(items.Count()));

        PlannedKill Kill(int number)
        {
            if (order.ElementAtOrDefault(number % (order.Length + 1)) is not { } group)
            {
                return new PlannedKill(Any(steps).Place, TimeSpan.FromSeconds(random.NextDouble() / 2), StaysInStep: false);
            }

            // A step takes longer in a process that has just started, and on a busy machine.
            var step = Any(groups[group]);
            var delay = random.Next(4) == 0 ? Timeout.InfiniteTimeSpan : step.Duration * 1.5 * random.NextDouble();
            return new PlannedKill(step.Place, delay, StaysInStep: true);
        }

        PlannedOutage Outage(int number)
        {
            var step = Any(groups[Any(StepGroups.All)]);
            return new PlannedOutage(
                step.Place,
                step.Duration * Math.Max(0, (2 * random.NextDouble()) - 1),
                number % 2 == 0 ? OutageKind.FullDisk : OutageKind.LostStore,
                BytesLeft: Any([0, 0, 8 << 10, 64 << 10, 512 << 10]),
                Lingers: TimeSpan.FromSeconds(1.5 * random.NextDouble()));
        }
    }
}
