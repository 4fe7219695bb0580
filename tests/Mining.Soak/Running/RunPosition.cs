namespace Mining.Soak.Running;

/// <summary>A place in a run: the start of a step, after so many of its attempts in that stage have reached their end.</summary>
/// <param name="Stage">0 at first, 1 from the first training, and 2 from pseudo-labelling.</param>
internal sealed record RunPlace(int Stage, string Step, int EndedBefore)
{
    public bool HasReached(RunPlace other) =>
        Step == other.Step && (Stage, EndedBefore).CompareTo((other.Stage, other.EndedBefore)) >= 0;
}

/// <summary>Follows a run through its steps, over any number of processes.</summary>
internal sealed class RunPosition
{
    private readonly Dictionary<string, int> ended = [];
    private int stage;

    public RunPlace After(StepEvent step)
    {
        if (step.Step switch { "train" => 1, "plan-agreement" => 2, _ => 0 } is var reached && reached > stage)
        {
            stage = reached;
            ended.Clear();
        }

        var before = ended.GetValueOrDefault(step.Step);
        ended[step.Step] = before + (step.Moment == StepMoment.Ended ? 1 : 0);
        return new RunPlace(stage, step.Step, before);
    }
}
