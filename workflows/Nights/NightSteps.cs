using Mining.Workflows.Running;

namespace Mining.Workflows.Nights;

/// <summary>The command that a night is listed under.</summary>
internal sealed record NightOf(string Command);

/// <summary>The steps that stand around a run, a crawl or a retry.</summary>
internal static class NightSteps
{
    /// <summary>Notes what the workspace holds, and makes sure that the store has it.</summary>
    public static readonly Step<NightOf, None> Begin = new("begin-night", BeginNight);

    /// <summary>Removes the stored files that finished mining and training have no more use for.</summary>
    public static readonly Step<None, None> Sweep = new("sweep-store", StoreSweep.Run);

    public static readonly Step<None, None> End = new("end-night", EndNight);

    private static None BeginNight(StepContext context, NightOf night)
    {
        context.Catalogue.Nights.Begin(night.Command, context.Time.GetUtcNow());
        StoreCheck.Run(context.Catalogue, context.Store, Patrol.Tonight(context.Catalogue));
        return default;
    }

    private static None EndNight(StepContext context, None _)
    {
        context.Catalogue.Nights.End(context.Time.GetUtcNow());
        return default;
    }
}
