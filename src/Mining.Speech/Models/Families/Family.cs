using System.Reflection;
using Microsoft.ML.OnnxRuntime;
using Mining.Speech.Models.Outside;

namespace Mining.Speech.Models.Families;

/// <summary>
/// Names a family and the input by which its graphs are known. Every <see cref="IFamily"/> that bears it is offered, so a new
/// family is one new file. Its constructor takes the <see cref="SideFiles"/>, and the session if it needs that too.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class FamilyAttribute(string name, string input) : Attribute
{
    public string Name => name;

    public string Input => input;
}

/// <summary>A kind of CTC model from another trainer.</summary>
internal sealed record Family(string Name, string Input, Type Type)
{
    /// <summary>The longer the name of an input, the less likely is it that another family has one so called.</summary>
    public static IReadOnlyList<Family> All { get; } =
    [
        .. from type in typeof(Family).Assembly.GetTypes()
           from named in type.GetCustomAttributes<FamilyAttribute>()
           orderby named.Input.Length descending, named.Input descending
           select new Family(named.Name, named.Input, type),
    ];

    public static Family? WithInputs(IEnumerable<string> inputs) => All.FirstOrDefault(family => inputs.Contains(family.Input));

    public IFamily Open(SideFiles files, InferenceSession session)
    {
        var constructor = Type.GetConstructors()[0];
        object[] arguments = [files, session];
        return (IFamily)constructor.Invoke(
            BindingFlags.DoNotWrapExceptions, null, arguments[..constructor.GetParameters().Length], null);
    }
}
