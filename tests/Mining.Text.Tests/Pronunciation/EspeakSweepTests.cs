using System.Globalization;
using System.Text;
using Mining.Text.Icu;
using Mining.Text.Phonetics;
using Mining.Text.Pronunciation;

namespace Mining.Text.Tests.Pronunciation;

public sealed class EspeakSweepTests
{
    [Fact]
    public void No_voice_prints_a_symbol_that_is_dropped_unnoticed()
    {
        var tables = PhonemeTables();
        var dropped = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var voice in EspeakVoices.All)
        {
            // A voice's table has the voice's name, or that of its language.
            var phonemes = tables.GetValueOrDefault(voice) ?? tables.GetValueOrDefault(voice.Split('-')[0], []);

            // espeak-ng 1.51 crashes when it is given this Greenlandic phoneme by name.
            var sayable = phonemes.Where(phoneme => (voice, phoneme) is not ("kl", "O"));
            string[] lines = [.. sayable.Select(phoneme => $"[[m|{phoneme}|a]]"), .. WordsOf(voice)];
            foreach (var (printed, ipa) in EspeakPhones.Say(voice, lines))
            {
                Ipa.Phones(ipa, symbol => dropped.Add($"{voice}: '{symbol}' in '{printed}'"));
            }
        }

        Assert.True(dropped.Count == 0, string.Join('\n', dropped));
    }

    /// <summary>Numbers, and the names of the months and the days where ICU has them.</summary>
    private static IEnumerable<string> WordsOf(string voice) =>
        (IcuLocale.Culture(IcuLocale.Of(voice))?.DateTimeFormat is { } names ? names.MonthNames.Concat(names.DayNames) : [])
        .Where(name => name != "").Select(name => name.Replace(".", ""))
        .Concat(Enumerable.Range(0, 11).Select(number => number.ToString(CultureInfo.InvariantCulture)));

    /// <summary>The mnemonics of the vowels and consonants that each table of espeak-ng's "phontab" defines.</summary>
    private static Dictionary<string, List<string>> PhonemeTables()
    {
        const int HeaderSize = 36, PhonemeSize = 16, TypeOffset = 11, FirstVowelType = 2, LastConsonantType = 8;
        var data = File.ReadAllBytes(Path.Combine(Espeak.Run(["--version"], "").Split("Data at:")[1].Trim(), "phontab"));
        string Name(int at, int length) => Encoding.UTF8.GetString(data, at, length).Split('\0')[0];
        var tables = new Dictionary<string, List<string>>();
        for (var at = 4; tables.Count < data[0]; at += HeaderSize + (PhonemeSize * data[at]))
        {
            // Those that begin with "#" only serve the rules of others.
            tables[Name(at + 4, HeaderSize - 4)] =
            [
                .. Enumerable.Range(0, data[at]).Select(index => at + HeaderSize + (PhonemeSize * index))
                    .Where(phoneme => data[phoneme + TypeOffset] is >= FirstVowelType and <= LastConsonantType)
                    .Select(phoneme => Name(phoneme, 4)).Where(name => name is [not '#', ..]),
            ];
        }

        return tables;
    }
}
