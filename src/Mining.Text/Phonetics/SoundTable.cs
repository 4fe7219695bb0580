namespace Mining.Text.Phonetics;

/// <summary>Reads a table of sounds that is written as rows of "from>to", parted by spaces or line ends.</summary>
internal static class SoundTable
{
    public static IEnumerable<KeyValuePair<string, string>> Rows(string rows) =>
        rows.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(row => row.Split('>'))
            .Select(row => KeyValuePair.Create(row[0], row[1]));

    /// <summary>A table in which each letter before the sign has the sound after it.</summary>
    public static Dictionary<char, string> ByLetter(string rows) =>
        Rows(rows).SelectMany(row => row.Key, (row, letter) => (letter, row.Value)).DistinctBy(row => row.letter).ToDictionary();
}
