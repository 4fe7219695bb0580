using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using Mining.Text.Ngrams;

namespace Mining.Text;

/// <summary>A language model in the ARPA format, plain or gzipped, with its words spelled like labels.</summary>
public sealed partial class ArpaFile
{
    private const string Start = "<s>";
    private const string End = "</s>";
    private const string Unknown = "<unk>";

    private readonly List<(string[] Words, float Probability, float Backoff)> entries = [];

    private ArpaFile(string name) => Name = name;

    public string Name { get; }

    /// <summary>Its words, each with its probability.</summary>
    internal IEnumerable<(string Word, double Probability)> Unigrams => entries
        .Where(entry => entry.Words is [not (Start or End or Unknown)])
        .Select(entry => (entry.Words[0], Math.Pow(10, entry.Probability)));

    /// <summary>Reads a file. N-grams with something that is no single word of a label are left out.</summary>
    /// <exception cref="InputException">The file cannot be read, is not ARPA, or is cut short.</exception>
    public static ArpaFile Read(string path, Language language)
    {
        try
        {
            using var file = File.OpenRead(path);
            var isPacked = file.ReadByte() == 0x1F && file.ReadByte() == 0x8B;
            file.Position = 0;
            using var reader = new StreamReader(isPacked ? new GZipStream(file, CompressionMode.Decompress) : file);
            var arpa = new ArpaFile(path);
            arpa.Parse(reader, language);
            return arpa;
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new InputException($"{path}: the language model cannot be read. {cause.Message}", cause);
        }
    }

    /// <summary>Writes a model, gzipped if the path ends in ".gz". An earlier file stays until the new one is whole.</summary>
    public static void Write(NgramModel model, IReadOnlyList<string> vocabulary, string path)
    {
        var draft = $"{path}.{Environment.ProcessId}.part";
        if (Path.GetFileName(path) == "" || Directory.Exists(path)
            || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InputException($"'{path}' cannot be written. Name a file in a folder that exists.");
        }

        var isPacked = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        using (var file = File.Create(draft))
        using (var writer = new StreamWriter(isPacked ? new GZipStream(file, CompressionMode.Compress) : file))
        {
            Write(model, vocabulary, writer);
        }

        File.Move(draft, path, overwrite: true);
    }

    public static void Write(NgramModel model, IReadOnlyList<string> vocabulary, TextWriter writer)
    {
        var ngrams = model.Ngrams;
        string Word(int word) => word < 0 ? Start : word == model.SentenceEnd ? End : vocabulary[word];
        string Words(int id) => (ngrams[id].Length > 1 ? $"{Words(ngrams[id].History)} " : "") + Word(ngrams[id].Word);
        string Line(float score, string words, float backoff) => string.Create(
            CultureInfo.InvariantCulture, $"{score / Math.Log(10):F6}\t{words}{(backoff == 0 ? "" : $"\t{Log10(backoff)}")}\n");
        static string Log10(float score) => (score / Math.Log(10)).ToString("F6", CultureInfo.InvariantCulture);

        var longer = Enumerable.Range(0, ngrams.Count).Where(id => ngrams[id].Length > 1).GroupBy(id => ngrams[id].Length)
            .OrderBy(order => order.Key).ToList();
        writer.Write($"\\data\\\nngram 1={vocabulary.Count + 2}\n");
        longer.ForEach(order => writer.Write($"ngram {order.Key}={order.Count()}\n"));
        writer.Write($"\n\\1-grams:\n{Line((float)(-99 * Math.Log(10)), Start, model.Backoff(NgramCounts.SentenceStart))}");
        for (var word = 0; word <= model.SentenceEnd; word++)
        {
            writer.Write(Line(model.Score(NgramModel.NoHistory, word, out var state), Word(word), model.Backoff(state)));
        }

        foreach (var order in longer)
        {
            writer.Write($"\n\\{order.Key}-grams:\n");
            foreach (var id in order)
            {
                writer.Write(Line(model.Score(ngrams[id].History, ngrams[id].Word, out _), Words(id), model.Backoff(id)));
            }
        }

        writer.Write("\n\\end\\\n");
    }

    /// <summary>The model over a vocabulary. Words that the file lacks share the probability of its unknown word.</summary>
    public NgramModel Over(IReadOnlyList<string> vocabulary)
    {
        var ids = vocabulary.Index().ToDictionary(word => word.Item, word => word.Index);
        ids[End] = vocabulary.Count;
        var counts = new NgramCounts(vocabulary, order: int.MaxValue);
        var given = new Dictionary<int, (float Probability, float Backoff)>();
        foreach (var (words, probability, backoff) in entries)
        {
            var rest = words[0] == Start ? words[1..] : words;
            if (rest.All(ids.ContainsKey))
            {
                var id = rest.Aggregate(
                    words[0] == Start ? NgramCounts.SentenceStart : NgramCounts.Empty,
                    (history, word) => counts.Count(history, ids[word]));

                // Words that differ in case alone are one here, and the likelier stands for both.
                given[id] = given.TryGetValue(id, out var twin) && twin.Probability > probability ? twin : (probability, backoff);
            }
        }

        var unigrams = counts.Ngrams.Index().Where(ngram => ngram.Item is { Length: 1, Count: > 0 })
            .Select(ngram => ngram.Index).ToList();
        var rarest = entries.Where(entry => entry.Words is [not Start])
            .Min(entry => Math.Pow(10, Math.Max(entry.Probability, -12)));
        var unknown = entries.Where(entry => entry.Words is [Unknown]).Sum(entry => Math.Pow(10, entry.Probability));
        var unseen = Math.Clamp(unknown / Math.Max(1, counts.Outcomes - unigrams.Count), rarest / 10, rarest);

        // A pruned file lacks the suffixes of some n-grams: they get what backing off gives them.
        var probabilities = new double[counts.Ngrams.Count];
        foreach (var (id, ngram) in counts.Ngrams.Index().Where(entry => entry.Item.Count > 0))
        {
            probabilities[id] = given.TryGetValue(id, out var entry) ? Math.Pow(10, Math.Max(entry.Probability, -30))
                : ngram.Length == 1 ? unseen
                : Math.Pow(10, given.GetValueOrDefault(ngram.History).Backoff) * probabilities[ngram.Suffix];
        }

        var total = unigrams.Sum(id => probabilities[id]) + (unseen * (counts.Outcomes - unigrams.Count));
        unigrams.ForEach(id => probabilities[id] /= total);
        return new(counts, id => probabilities[id], unseen / total);
    }

    private static float? Number(string text) =>
        text.Equals("-inf", StringComparison.OrdinalIgnoreCase) ? -99
        : float.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && float.IsFinite(number)
            ? number
        : null;

    private void Parse(TextReader reader, Language language)
    {
        var spelled = new Dictionary<string, string?>();
        string? Spell(string word) => spelled.TryGetValue(word, out var known) ? known : spelled[word] =
            word.ToLowerInvariant() is Start or End or Unknown ? word.ToLowerInvariant()
            : word[0] is not ('<' or '[') && language.Words(word) is [var only] && !only.Any(char.IsDigit) ? only
            : null;

        var (order, number) = (0, 0);
        while (reader.ReadLine()?.Trim() is { } line)
        {
            number++;
            if (line.Equals(@"\end\", StringComparison.OrdinalIgnoreCase) && entries.Exists(entry => entry.Words is [not Start]))
            {
                return;
            }

            if (Heading().Match(line) is { Success: true } heading)
            {
                order = int.Parse(heading.Groups[1].Value, CultureInfo.InvariantCulture);
            }
            else if (order > 0 && line != "")
            {
                var fields = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
                var backoff = fields.Length == order + 1 ? 0 : fields.Length == order + 2 ? Number(fields[^1]) : null;
                if (Number(fields[0]) is not (<= 0 and var probability) || backoff is null || line.Contains('\uFFFD'))
                {
                    throw new InputException(
                        $"{Name}:{number}: this is not a log probability, {order} UTF-8 word(s) and perhaps a back-off.");
                }

                var words = Array.ConvertAll(fields[1..(order + 1)], Spell);
                if (Array.TrueForAll(words, word => word is not null))
                {
                    entries.Add(([.. words.OfType<string>()], probability, backoff.Value));
                }
            }
        }

        throw new InputException(order == 0
            ? $@"{Name}: this is not an ARPA language model: it has no '\1-grams:'. Convert a binary model to ARPA first."
            : $@"{Name}:{number}: the model stops before its '\end\'. Copy or write it again.");
    }

    [GeneratedRegex(@"^\\([1-9][0-9]?)-grams:$", RegexOptions.IgnoreCase)]
    private static partial Regex Heading();
}
