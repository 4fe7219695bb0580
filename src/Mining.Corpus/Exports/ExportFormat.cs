using System.Reflection;

namespace Mining.Corpus.Exports;

/// <summary>Names a format. Every <see cref="FormatWriter"/> that bears it is offered, so a new format is one new file.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class FormatAttribute(string name) : Attribute
{
    public string Name => name;

    /// <summary>The file of the data card.</summary>
    public string Card { get; set; } = "DATACARD.md";
}

/// <summary>Writes one side of an export. Its constructor takes the <see cref="ExportPart"/> to write to.</summary>
internal abstract class FormatWriter : IDisposable
{
    /// <summary>Writes the segments of one recording, which come in order of time.</summary>
    public abstract void Add(IReadOnlyList<ExportedSegment> segments);

    /// <summary>Writes what had to wait for the last segment.</summary>
    public virtual void Finish()
    {
    }

    public virtual void Dispose() => GC.SuppressFinalize(this);
}

/// <summary>A format in which a corpus can be written.</summary>
public sealed class ExportFormat
{
    public const string Default = "nemo";

    private static readonly Dictionary<string, ExportFormat> ByName = typeof(FormatWriter).Assembly.GetTypes()
        .SelectMany(type => type.GetCustomAttributes<FormatAttribute>().Select(named => new ExportFormat(type, named)))
        .ToDictionary(format => format.Name, StringComparer.OrdinalIgnoreCase);

    private readonly Type writer;

    private ExportFormat(Type writer, FormatAttribute named) => (this.writer, Name, Card) = (writer, named.Name, named.Card);

    public static IEnumerable<string> Names => ByName.Keys.Order(StringComparer.Ordinal);

    public string Name { get; }

    internal string Card { get; }

    public static ExportFormat? Find(string name) => ByName.GetValueOrDefault(name);

    internal FormatWriter Open(ExportPart part) =>
        (FormatWriter)writer.GetConstructors()[0].Invoke(BindingFlags.DoNotWrapExceptions, null, [part], null);
}
