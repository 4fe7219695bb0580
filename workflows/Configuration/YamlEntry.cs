using System.Globalization;
using System.Text.RegularExpressions;
using Mining.Text;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Mining.Workflows.Configuration;

/// <summary>A mistake in a settings file.</summary>
internal sealed record Problem(long Line, string Message);

/// <summary>
/// A value in a YAML file, under its key. Reading it as what it is not adds a problem and gives null, so that one pass
/// finds every mistake.
/// </summary>
internal sealed partial class YamlEntry(string key, YamlNode node, List<Problem> problems)
{
    public bool IsMap => node is YamlMappingNode;

    private bool IsEmpty => node is YamlScalarNode scalar
        && (string.IsNullOrWhiteSpace(scalar.Value) || scalar is { Style: ScalarStyle.Plain, Value: "~" or "null" });

    public void Complain(string message) => problems.Add(new Problem(node.Start.Line, message));

    /// <summary>The entries that have a value, by their keys in lower case.</summary>
    public Dictionary<string, YamlEntry> Map(IReadOnlyList<string> keys)
    {
        var entries = new Dictionary<string, YamlEntry>();
        if (node is not YamlMappingNode map)
        {
            Complain(
                $"{key} must hold lines of 'key: value', with a space after the colon. Its keys: {string.Join(", ", keys)}.");
            return entries;
        }

        foreach (var (written, value) in map)
        {
            // With a slip at its colon a value becomes part of the key, and it may be a secret.
            var shown = written.ToString().Trim().Split(':', '=', ' ')[0];
            var name = written.ToString().Trim().ToLowerInvariant().Replace("license", "licence");
            if (!keys.Contains(name))
            {
                var hint = NearMiss.Of(name, keys) is { } near
                    ? $"Did you mean '{near}'?"
                    : $"The keys here: {string.Join(", ", keys)}.";
                problems.Add(new Problem(written.Start.Line, $"'{shown}' is not a setting. {hint}"));
            }
            else if (!entries.TryAdd(name, new YamlEntry(name, value, problems)))
            {
                problems.Add(new Problem(written.Start.Line, $"'{name}' is set twice. Keep one."));
            }
        }

        return entries.Where(entry => !entry.Value.IsEmpty).ToDictionary();
    }

    /// <summary>The entries of a map whose keys are the user's own.</summary>
    public List<(string Name, YamlEntry Value)> Pairs()
    {
        if (node is not YamlMappingNode map)
        {
            Complain($"'{key}' must hold lines of 'Name: value', with a space after the colon.");
            return [];
        }

        return [.. map.Select(pair => (pair.Key.ToString().Trim(), new YamlEntry(key, pair.Value, problems)))];
    }

    /// <summary>Whether a map has a misspelling of this key, which has its own message already.</summary>
    public bool Misspells(string name) => node is YamlMappingNode map && map.Children.Keys
        .Select(written => written.ToString().Trim().ToLowerInvariant())
        .Any(written => written != name && NearMiss.Of(written, [name]) is not null);

    /// <summary>The items of a list. A lone value is a list of one.</summary>
    public List<YamlEntry> Items() => node is YamlSequenceNode list
        ? [.. list.Select(item => new YamlEntry(key, item, problems)).Where(item => !item.IsEmpty)]
        : [this];

    public string? Text()
    {
        if (node is YamlScalarNode scalar)
        {
            return scalar.Value?.Trim();
        }

        Complain($"'{key}' takes a single value, not a list or keys.");
        return null;
    }

    /// <summary>The value as read by a function that throws <see cref="InputException"/> for a wrong one.</summary>
    public T? As<T>(Func<string, T?> read)
    {
        try
        {
            return Text() is { } text ? read(text) : default;
        }
        catch (InputException error)
        {
            Complain(error.Message);
            return default;
        }
    }

    public int? WholeNumber(int least) => As<int?>(text =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && decimal.IsInteger(number) && number >= least && number <= int.MaxValue
            ? (int)number
            : throw new InputException($"'{key}: {text}' is not a whole number of {least} or more."));

    public double? PositiveNumber() => As<double?>(text => Number(text) is > 0 and var number
        ? number
        : throw new InputException($"'{key}: {text}' is not a number above 0. Write, for example, '{key}: 2.5'."));

    public double? Percent(int most) => As<double?>(text => Number(text.TrimEnd('%').Trim()) is > 0 and var share && share <= most
        ? share
        : throw new InputException(
            $"'{key}: {text}' is not a percentage above 0 and up to {most}. Write, for example, '{key}: 0.5%'."));

    public bool? YesOrNo() => As<bool?>(text => text.ToLowerInvariant() switch
    {
        "true" or "yes" or "on" => true,
        "false" or "no" or "off" => false,
        _ => throw new InputException($"'{key}' is neither true nor false."),
    });

    public T? Choice<T>()
        where T : struct, Enum => As<T?>(text =>
        Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(text, ignoreCase: true)
            : throw new InputException(
                $"'{key}: {text}' is not one of {string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant()}."));

    public TimeSpan? Duration() => As<TimeSpan?>(text =>
    {
        var match = DurationForm().Match(text.ToLowerInvariant());
        return match.Success
            ? TimeSpan.FromSeconds(double.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture))
                * match.Groups["unit"].Value switch { "ms" => 0.001, "m" or "min" => 60, _ => 1 }
            : throw new InputException($"'{key}: {text}' is not a duration. Write, for example, '{key}: 2s'.");
    });

    private static double? Number(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? (double)number : null;

    [GeneratedRegex(@"^(?<number>[0-9]{1,4}(\.[0-9]+)?|\.[0-9]+)\s*(?<unit>ms|s|sec|m|min)?$")]
    private static partial Regex DurationForm();
}
