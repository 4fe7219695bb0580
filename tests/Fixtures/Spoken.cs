using System.Diagnostics;
using Mining.Speech.Audio;

namespace Mining.Fixtures;

/// <summary>Sentences spoken by espeak-ng with pauses between them, and the samples that each lies in.</summary>
internal sealed record Spoken(float[] Samples, IReadOnlyList<(string Text, int Start, int End)> Sentences)
{
    public static readonly string[] News =
    [
        "the harbour opened again this morning after three days of storm",
        "several fishing boats left the island before sunrise",
        "the minister promised a new bridge across the northern river",
        "many children walked to school through the deep snow",
        "a small museum in the old town shows pictures of forgotten castles",
        "farmers expect a better harvest of apples and potatoes this autumn",
        "the evening train was stopped by a fallen tree near the station",
        "our national team plays its last match on saturday afternoon",
    ];

    public static Spoken Of(IEnumerable<string> sentences, string voice = "en-us")
    {
        using var folder = new TemporaryFolder();
        var (samples, spans) = (new List<float>(new float[AudioFile.Rate / 2]), new List<(string, int, int)>());
        foreach (var sentence in sentences)
        {
            using var espeak = Process.Start("espeak-ng", ["-v", voice, "-s", "150", "-z", "-w", folder["said.wav"], sentence]);
            espeak.WaitForExit();
            var said = AudioFile.ReadAll(folder["said.wav"]);
            spans.Add(
                (sentence, samples.Count + Array.FindIndex(said, IsLoud), samples.Count + Array.FindLastIndex(said, IsLoud)));
            samples.AddRange([.. said, .. new float[AudioFile.Rate * 6 / 10]]);
        }

        return new Spoken([.. samples], spans);
    }

    public byte[] ToWav()
    {
        using var file = new MemoryStream();
        Wav.Write(file, Samples);
        return file.ToArray();
    }

    /// <summary>The sentences that lie wholly within a span, as a label would have them.</summary>
    public string SaidIn(long start, long end) =>
        string.Join(' ', Sentences.Where(said => start <= said.Start && said.End <= end).Select(said => said.Text));

    private static bool IsLoud(float sample) => Math.Abs(sample) > 0.02;
}
