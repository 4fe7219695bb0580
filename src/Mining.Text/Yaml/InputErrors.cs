namespace Mining.Text.Yaml;

/// <summary>Gathers what is wrong in the files that a user wrote, so that the user is told of it all at once.</summary>
public sealed class InputErrors
{
    // A lexicon in the wrong notation has a mistake on every line.
    private const int MostShown = 50;

    private readonly List<(string File, long Line, string Message)> found = [];

    public void Add(string file, long line, string message) => found.Add((file, line, message));

    public void ThrowIfAny()
    {
        var lines = found.Distinct().GroupBy(mistake => mistake.File).SelectMany(file => file.OrderBy(mistake => mistake.Line))
            .Select(mistake => $"{mistake.File}:{mistake.Line}: {mistake.Message}").ToList();
        if (lines.Count > 0)
        {
            var rest = lines.Count > MostShown ? $"\nAnd {lines.Count - MostShown} more." : "";
            throw new InputException(string.Join('\n', lines.Take(MostShown)) + rest);
        }
    }
}
