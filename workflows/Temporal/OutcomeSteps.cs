using Mining.Corpus.Cataloguing;
using Mining.Workflows.Running;

namespace Mining.Workflows.Temporal;

/// <summary>How a step went for each item of a batch.</summary>
internal sealed record Outcomes(string Step, IReadOnlyList<string> Succeeded, IReadOnlyList<Failure> Failed);

/// <summary>Brings failures to the catalogue, which the workers that had them may not reach.</summary>
internal static class OutcomeSteps
{
    public static readonly Step<Outcomes, None> Record = new("record-failures", RecordOutcomes);

    /// <summary>Ends the night's summary with the error that stopped the run.</summary>
    public static readonly Step<string, None> NoteStop = new("note-stop", NoteError);

    private static None NoteError(StepContext context, string error)
    {
        context.Catalogue.Nights.End(context.Time.GetUtcNow(), error);
        return default;
    }

    private static None RecordOutcomes(StepContext context, Outcomes outcomes)
    {
        foreach (var item in outcomes.Succeeded)
        {
            context.Catalogue.Failures.Clear(outcomes.Step, item);
        }

        foreach (var failure in outcomes.Failed)
        {
            context.Catalogue.Failures.Record(failure);
        }

        return default;
    }
}
