using System.Globalization;
using System.Text.RegularExpressions;
using Mining.Text.Yaml;

namespace Mining.Pipeline.Configuration;

/// <summary>The kinds of value that <c>mining.yaml</c> has. A wrong one notes an error, and gives null.</summary>
internal static partial class SettingValues
{
    /// <summary>The entries that have a value, by their keys in lower case.</summary>
    public static Dictionary<string, YamlValue> Map(this YamlValue value, IReadOnlyList<string> keys) =>
        value.Keys(keys).Where(entry => !entry.Value.IsNull).ToDictionary();

    public static List<YamlValue> List(this YamlValue value) => value.Items().FindAll(item => !item.IsNull);

    public static string? Trimmed(this YamlValue value) => value.As(text => text);

    public static int? WholeNumber(this YamlValue value, int least) => value.As<int?>(text =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && decimal.IsInteger(number) && number >= least && number <= int.MaxValue
            ? (int)number
            : throw new InputException($"'{value.Key}: {text}' is not a whole number of {least} or more."));

    public static double? PositiveNumber(this YamlValue value) => value.As<double?>(text => Number(text) is > 0 and var number
        ? number
        : throw new InputException($"'{value.Key}: {text}' is not a number above 0. Write, for example, '{value.Key}: 2.5'."));

    public static double? Percent(this YamlValue value, int most) =>
        value.As<double?>(text => Number(text.TrimEnd('%').Trim()) is > 0 and var share && share <= most
        ? share
        : throw new InputException(
            $"'{value.Key}: {text}' is not a percentage above 0 and up to {most}. Write, for example, '{value.Key}: 0.5%'."));

    public static bool? YesOrNo(this YamlValue value) => value.As<bool?>(text => text.ToLowerInvariant() switch
    {
        "true" or "yes" or "on" => true,
        "false" or "no" or "off" => false,
        _ => throw new InputException($"'{value.Key}' is neither true nor false."),
    });

    public static T? Choice<T>(this YamlValue value)
        where T : struct, Enum => value.As<T?>(text =>
        Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(text, ignoreCase: true)
            : throw new InputException(
                $"'{value.Key}: {text}' is not one of {string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant()}."));

    public static TimeSpan? Duration(this YamlValue value) => value.As<TimeSpan?>(text =>
    {
        var match = DurationForm().Match(text.ToLowerInvariant());
        return match.Success
            ? TimeSpan.FromSeconds(double.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture))
                * match.Groups["unit"].Value switch { "ms" => 0.001, "m" or "min" => 60, _ => 1 }
            : throw new InputException($"'{value.Key}: {text}' is not a duration. Write, for example, '{value.Key}: 2s'.");
    });

    private static double? Number(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? (double)number : null;

    [GeneratedRegex(@"^(?<number>[0-9]{1,4}(\.[0-9]+)?|\.[0-9]+)\s*(?<unit>ms|s|sec|m|min)?$")]
    private static partial Regex DurationForm();
}
