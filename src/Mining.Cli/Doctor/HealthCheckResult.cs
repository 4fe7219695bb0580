namespace Mining.Cli.Doctor;

public enum Health
{
    Ok,

    /// <summary>Mining works, but not all of it, or not for long.</summary>
    Note,
    Fault,
}

/// <summary>The state of one thing that Mining needs, with the way out if something is wrong.</summary>
public sealed record HealthCheckResult(string Name, Health Health, string Detail);
