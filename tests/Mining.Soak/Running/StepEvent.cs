namespace Mining.Soak.Running;

internal enum StepMoment
{
    Began,
    Ended,
    Failed,
}

/// <summary>A moment in one attempt at a step. The attempt stands still until the event has been handled.</summary>
internal sealed record StepEvent(LoggedProcess Process, StepMoment Moment, string Step, string Attempt);
