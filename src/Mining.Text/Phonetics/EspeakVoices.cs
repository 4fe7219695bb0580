using System.Globalization;
using System.Text.RegularExpressions;

namespace Mining.Text.Phonetics;

/// <summary>The languages that the installed espeak-ng knows.</summary>
internal static partial class EspeakVoices
{
    private static readonly Lazy<List<Offer>> Offers = new(List, LazyThreadSafetyMode.PublicationOnly);

    public static IEnumerable<string> All => Offers.Value.Select(offer => offer.Voice).Distinct();

    /// <summary>What to give for "-v".</summary>
    public static string Argument(string voice) => voice switch
    {
        // Plain "cmn" turns characters into pinyin, and then reads that as English.
        "cmn" => "cmn-latn-pinyin",

        // It is listed under a name that "-v" does not take.
        "chr-us-qaaa-x-west" => "chr",
        _ => voice,
    };

    /// <summary>The voice that espeak-ng prefers for a lower-case code, or null when it has none.</summary>
    public static string? For(string code) =>
        Offers.Value.Where(offer => offer.Code == code).MinBy(offer => offer.Rank)?.Voice;

    /// <summary>As <see cref="For"/>, for a language that can do without espeak-ng.</summary>
    public static string? IfInstalled(string code)
    {
        try
        {
            return For(code);
        }
        catch (MachineException)
        {
            return null;
        }
    }

    /// <summary>Known codes that the user may have meant by an unknown one or by a name, as in "cs (Czech)".</summary>
    public static IReadOnlyList<string> Near(string code)
    {
        var meant = LanguagesSuggestedBy(code);
        return
        [
            .. Offers.Value
                .Select(offer => (offer, Closeness: Closeness(offer, code, meant)))
                .Where(near => near.Closeness > 0)
                .OrderByDescending(near => near.Closeness)
                .ThenBy(near => near.offer.Code.Length)
                .ThenBy(near => near.offer.Rank)
                .DistinctBy(near => near.offer.Code)
                .Take(5)
                .Select(near => $"{near.offer.Code} ({near.offer.Name})"),
        ];
    }

    /// <summary>The language of a locale ("cs-cz") or of a three-letter code ("ces"), and those of a country ("cz").</summary>
    private static HashSet<string> LanguagesSuggestedBy(string code) =>
    [
        code.Split('-')[0],
        .. CultureInfo.GetCultures(CultureTypes.SpecificCultures)
            .Where(culture => culture.ThreeLetterISOLanguageName == code
                || culture.Name.EndsWith($"-{code}", StringComparison.OrdinalIgnoreCase))
            .Select(culture => culture.TwoLetterISOLanguageName),
    ];

    private static int Closeness(Offer offer, string code, HashSet<string> meant) =>
        code.Length == 0 ? 0
        : meant.Contains(offer.Code) ? 3
        : offer.Name.StartsWith(code, StringComparison.OrdinalIgnoreCase) ? 2
        : offer.Code[0] == code[0] && offer.Code.Length <= 3 && code.Length <= 3 ? 1
        : 0;

    private static List<Offer> List()
    {
        List<Offer> offers = [];
        foreach (Match row in Row().Matches(Espeak.Run(["--voices"], "")))
        {
            var voice = row.Groups["voice"].Value.ToLowerInvariant();
            var name = row.Groups["name"].Value.Replace('_', ' ').Trim();
            offers.Add(new(voice, 0, voice, name));
            offers.AddRange(row.Groups["code"].Captures.Zip(row.Groups["rank"].Captures, (code, rank) =>
                new Offer(code.Value.ToLowerInvariant(), int.Parse(rank.Value, CultureInfo.InvariantCulture), voice, name)));
        }

        return offers;
    }

    [GeneratedRegex(@"(?m)^ *\d+ +(?<voice>\S+) +\S+ +(?<name>\S+) +[^(\n]*(?:\((?<code>\S+) (?<rank>\d+)\))*")]
    private static partial Regex Row();

    /// <summary>A voice serves its own code (rank 0) and maybe others, as "fr-fr" serves "fr".</summary>
    private sealed record Offer(string Code, int Rank, string Voice, string Name);
}
