using System.Reflection;
using Microsoft.ML.OnnxRuntime;

namespace Mining.Speech.Models.External;

/// <summary>
/// Names a family and the input by which its graphs are known. Every <see cref="IModelFamily"/> that bears it is offered, so a
/// new family is one new file. Its constructor takes the <see cref="SideFiles"/>, and the session if it needs that too.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class FamilyAttribute(string name, string input) : Attribute
{
    public string Name => name;

    public string Input => input;
}

/// <summary>A kind of CTC model from another trainer.</summary>
internal sealed record ModelFamily(string Name, string Input, Type Type)
{
    /// <summary>The longer the name of an input, the less likely is it that another family has one so called.</summary>
    public static IReadOnlyList<ModelFamily> All { get; } =
    [
        .. from type in typeof(ModelFamily).Assembly.GetTypes()
           from named in type.GetCustomAttributes<FamilyAttribute>()
           orderby named.Input.Length descending, named.Input descending
           select new ModelFamily(named.Name, named.Input, type),
    ];

    public static ModelFamily? WithInputs(IEnumerable<string> inputs) =>
        All.FirstOrDefault(family => inputs.Contains(family.Input));

    public IModelFamily Open(SideFiles files, InferenceSession session)
    {
        var constructor = Type.GetConstructors()[0];
        object[] arguments = [files, session];
        return (IModelFamily)constructor.Invoke(
            BindingFlags.DoNotWrapExceptions, null, arguments[..constructor.GetParameters().Length], null);
    }
}
