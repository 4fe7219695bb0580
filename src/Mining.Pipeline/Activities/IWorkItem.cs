namespace Mining.Pipeline.Activities;

/// <summary>One of many inputs of an activity, which may fail while the others go on.</summary>
public interface IWorkItem
{
    /// <summary>What its failure is listed under: the address of a page or of audio.</summary>
    string Address { get; }

    /// <summary>Each group has its own share of an activity's parallelism, so that a slow source holds up no other.</summary>
    string Group => "";
}
