namespace Mining.Demo;

/// <summary>Made-up local news, read by two espeak-ng voices, for a machine that cannot get real speech.</summary>
internal static class SyntheticNews
{
    private const int Sentences = 240;

    private static readonly string[] Voices = ["cs+m3", "cs+f2"];

    // A sentence takes one phrase from each row: when, what was done, by whom, and where.
    private static readonly string[][] Phrases =
    [
        [
            "Dnes ráno", "Včera večer", "Minulý týden", "Krátce po poledni", "Během víkendu", "Před třemi dny", "Začátkem jara",
            "Ve středu", "Po dlouhém čekání", "Navzdory dešti", "Letos poprvé", "Koncem září", "Těsně před půlnocí",
        ],
        [
            "otevřel novou knihovnu", "našel ztracený prsten", "vysadil dvacet stromů", "opravil staré hodiny",
            "uspořádal výstavu obrazů", "zachránil zraněnou labuť", "představil svůj román", "natočil krátký film",
            "potkal stádo ovcí", "zahájil sbírku hraček", "upekl obrovský koláč", "objevil vzácnou houbu",
            "postavil dřevěnou lávku", "vyhrál šachový turnaj", "prodal poslední jablka", "zazpíval lidové písně",
            "změřil rekordní teplotu",
        ],
        [
            "místní starosta", "mladý učitel", "známý houslista", "ředitel muzea", "zkušený hasič", "řidič autobusu",
            "bývalý námořník", "náš zpravodaj", "student medicíny", "majitel pekárny", "vedoucí skautů", "hajný s dcerou",
            "zahraniční host", "správce zámku",
        ],
        [
            "na hlavním náměstí", "nedaleko nádraží", "u břehu řeky", "za městským parkem", "v sousední vesnici", "pod hradem",
            "vedle základní školy", "na okraji lesa", "poblíž státní hranice", "uprostřed sídliště", "kousek od rybníka",
            "naproti divadlu", "v horském údolí", "před radnicí", "mezi vinicemi",
        ],
    ];

    public static async Task<IReadOnlyList<Line>> SpeakAsync(string folder, CancellationToken stop)
    {
        Directory.CreateDirectory(folder);
        var random = new Random(1);
        List<Line> lines =
        [
            .. Enumerable.Range(0, Sentences)
                .Select(_ => string.Join(' ', Phrases.Select(row => row[random.Next(row.Length)])) + ".")
                .Distinct()
                .Select((text, index) => new Line(text, Path.Combine(folder, $"{index}.wav"))),
        ];
        await Parallel.ForEachAsync(lines.Index(), stop, async (line, token) => await ChildProcess.RunAsync(
            "espeak-ng", ["-v", Voices[line.Index / 3 % Voices.Length], "-w", line.Item.AudioPath, line.Item.Text], token));
        return lines;
    }
}
