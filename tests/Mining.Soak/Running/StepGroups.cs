namespace Mining.Soak.Running;

/// <summary>The kinds of step over which faults are spread evenly.</summary>
internal static class StepGroups
{
    public static readonly string[] All = ["crawl", "download", "mine", "speakers", "training", "agreement", "bookkeeping"];

    public static string Of(string step) => step switch
    {
        "source" or "crawl" => "crawl",
        "download" or "mine" or "speakers" => step,
        "train" => "training",
        "agree" or "try-agreement" => "agreement",
        _ => "bookkeeping",
    };
}
