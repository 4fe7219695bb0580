using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.Speakers;
using Mining.Training.Augmentation;

namespace Mining.Training.Speakers;

/// <summary>
/// Each voice's speech as one loop of filterbank powers, without its long pauses. Safe to share between threads.
/// </summary>
internal sealed class SpeakerLoops
{
    // More voices train more than more of one voice.
    private const int MostSeconds = 300;
    private const int PauseHops = 12;
    private const float Quiet = 0.003f;

    // A speaker at another speed counts as another voice, which triples the voices to learn from.
    private static readonly double[] Speeds = [1, 0.89, 1.12];

    private readonly Matrix[] tapes;
    private readonly double[] odds;

    public SpeakerLoops(IReadOnlyList<TrainingClip> clips, CancellationToken stop)
    {
        tapes =
        [
            .. clips.GroupBy(clip => clip.Speaker).Select(Enough).SelectMany(own => Speeds.Select(speed => (own, speed)))
                .AsParallel().AsOrdered().WithCancellation(stop)
                .Select(voice => new Matrix([.. voice.own.SelectMany(clip => Speech(clip, voice.speed))], Filterbank.Bands)),
        ];
        Seconds = tapes.Where((_, voice) => voice % Speeds.Length == 0)
            .Sum(tape => (double)tape.Rows) * Filterbank.Hop / AudioFile.Rate;
        var sum = 0.0;
        odds = [.. tapes.Select(tape => sum += Math.Sqrt(tape.Rows))];
    }

    public int Voices => tapes.Length;

    /// <summary>The speech that is used, at its own speed.</summary>
    public double Seconds { get; }

    /// <summary>Some hops of a voice. One with a hundred times the speech is drawn ten times as often.</summary>
    public (int Voice, Matrix Powers) Excerpt(int hops, Random random)
    {
        var found = Array.BinarySearch(odds, random.NextDouble() * odds[^1]);
        var voice = found < 0 ? ~found : found;
        return (voice, Loop(tapes[voice], hops, random));
    }

    /// <summary>A copy of some rows from a random place, going round at the end.</summary>
    public static Matrix Loop(Matrix tape, int hops, Random random)
    {
        var (excerpt, start) = (new Matrix(hops, tape.Columns), random.Next(tape.Rows));
        for (var hop = 0; hop < hops; hop++)
        {
            tape[(start + hop) % tape.Rows].CopyTo(excerpt[hop]);
        }

        return excerpt;
    }

    public static Matrix PowersOf(float[] sound)
    {
        var energies = Filterbank.Of([sound]);
        return SpeakerFeatures.Powers(energies, 0, energies.Rows);
    }

    private static List<TrainingClip> Enough(IEnumerable<TrainingClip> speaker, int number)
    {
        var (clips, seconds) = (speaker.ToArray(), 0.0);
        RandomDraws.For(-2, number).Shuffle(clips);
        return [.. clips.TakeWhile(clip => (seconds += clip.Seconds) - clip.Seconds < MostSeconds)];
    }

    /// <summary>The hops that lie near a loud one, at one level for all clips.</summary>
    private static List<float> Speech(TrainingClip clip, double speed)
    {
        var powers = PowersOf(Effects.AtSpeed(Wav.FromPcm(clip.Samples()), speed));
        TensorPrimitives.Divide(powers.Values, TensorPrimitives.Sum<float>(powers.Values) / powers.Rows, powers.Values);
        float[] loudness = [.. Enumerable.Range(0, powers.Rows).Select(hop => TensorPrimitives.Sum<float>(powers[hop]))];
        var (least, kept) = (Quiet * loudness.Max(), new List<float>());
        for (var hop = 0; hop < powers.Rows; hop++)
        {
            if (TensorPrimitives.Max<float>(
                loudness.AsSpan(Math.Max(0, hop - PauseHops)..Math.Min(powers.Rows, hop + PauseHops))) >= least)
            {
                kept.AddRange(powers[hop]);
            }
        }

        return kept;
    }
}
