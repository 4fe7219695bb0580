using System.Reflection;
using Mining.Workflows.Configuration;
using Mining.Workflows.Running;

namespace Mining.Workflows.Crawling;

/// <summary>The crawl of one kind of source. Its constructor takes the step's context and the source.</summary>
internal interface ISourceCrawl
{
    /// <summary>Reads the source's own address, which fills its frontier.</summary>
    Task<OpenSource> OpenAsync();

    /// <summary>Records what an address holds and where it leads, and marks it as visited.</summary>
    Task VisitAsync(OpenSource opened, string address);

    /// <summary>Hands the audio at an address to <see cref="RecordingIntake"/>.</summary>
    Task DownloadAsync(string address);
}

/// <summary>
/// Names the schemes of the addresses that an <see cref="ISourceCrawl"/> reads. Every class that bears it is offered, so a new
/// kind of source is one new file.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class SchemesAttribute(params string[] names) : Attribute
{
    public IReadOnlyList<string> Names => names;
}

internal static class SourceKinds
{
    private static readonly Dictionary<string, Type> ByScheme = typeof(SourceKinds).Assembly.GetTypes()
        .Where(type => type.IsAssignableTo(typeof(ISourceCrawl)))
        .SelectMany(type => type.GetCustomAttribute<SchemesAttribute>()?.Names ?? [], (type, scheme) => (scheme, type))
        .ToDictionary();

    public static bool Reads(string scheme) => ByScheme.ContainsKey(scheme);

    /// <summary>The crawl of a source, with all that the settings say of it today.</summary>
    public static ISourceCrawl CrawlOf(this StepContext context, Source source) =>
        (ISourceCrawl)ByScheme[source.Address.Split(':')[0]].GetConstructors()[0]
            .Invoke(BindingFlags.DoNotWrapExceptions, null, [context, source.In(context.Settings)], null);
}
