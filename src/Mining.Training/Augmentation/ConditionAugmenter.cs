using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.Conditions;
using static Mining.Training.Augmentation.BackgroundSounds;

namespace Mining.Training.Augmentation;

/// <summary>
/// Makes sequences for the model of conditions. Voices and music are laid on tracks of their own, so what each frame holds is
/// known. Safe to share between threads.
/// </summary>
/// <param name="recorded">Pieces of music with no voice, to use beside the made-up kind.</param>
internal sealed class ConditionAugmenter(IReadOnlyList<TrainingClip> clips, IReadOnlyList<float[]> recorded)
{
    private const int Frame = Features.FrameSamples;

    // Music fainter than this, in decibels under speech, does not count.
    private const double FaintestMusic = 32;

    public TrainingSequence Record(int[] chosen, Random random)
    {
        var (voice, speaking, jingles) = Programme(chosen, random);
        var (second, interrupting) =
            random.OneIn(2.2) ? Interruptions(chosen, speaking.Length, random) : ([], new bool[speaking.Length]);
        TensorPrimitives.Add(voice.AsSpan(0, second.Length), second, voice.AsSpan(0, second.Length));
        if (random.OneIn(3))
        {
            Effects.Ring(voice, random);
        }
        else if (random.OneIn(5))
        {
            Effects.Reverberate(voice, random);
        }

        var music = MusicTrack(voice.Length, jingles, random);
        var targets = new Matrix(speaking.Length, Enum.GetValues<ConditionOutput>().Length);
        var faintest = SpeechLevel * Math.Pow(10, -FaintestMusic / 20);
        for (var frame = 0; frame < targets.Rows; frame++)
        {
            var around = music.AsSpan((Math.Max(0, frame - 3) * Frame)..(Math.Min(targets.Rows, frame + 4) * Frame));
            targets[frame][(int)ConditionOutput.Speech] = speaking[frame] || interrupting[frame] ? 1 : 0;
            targets[frame][(int)ConditionOutput.Music] = TensorPrimitives.Norm(around) / Math.Sqrt(around.Length) > faintest ? 1
                : 0;
            targets[frame][(int)ConditionOutput.SecondVoice] = speaking[frame] && interrupting[frame] ? 1 : 0;
        }

        TensorPrimitives.Add(voice, music, voice);
        float[][] blocks = [.. Broadcast(voice, random).Chunk(1 << 14)];
        var (energies, waveform) = (Filterbank.Of(blocks, warp: random.Between(0.9, 1.1)), WaveformAnalysis.Of(blocks));
        return new TrainingSequence(ConditionFeatures.Of(energies, waveform), []) { Targets = targets };
    }

    private static float[] Voice(ReadOnlySpan<short> samples, Random random)
    {
        var speed = random.OneIn(3) ? random.Between(0.7, 1.45) : random.Between(0.88, 1.14);
        var voice = Effects.AtSpeed(Wav.FromPcm(samples), speed);
        if (random.OneIn(2))
        {
            Effects.Colour(voice, random);
        }

        Array.Resize(ref voice, ((voice.Length / Frame) + 1) * Frame);
        return voice;
    }

    private static float[] Broadcast(float[] track, Random random)
    {
        if (!random.OneIn(4))
        {
            var noise = Excerpt(Noises, track.Length, random);
            var decibels = random.OneIn(3) ? random.Between(-25, -2) : random.Between(-60, -25);
            TensorPrimitives.Add(track, AtLevel(noise, decibels), track);
        }

        if (random.OneIn(8))
        {
            var ceiling = SpeechLevel * (float)random.Between(1, 4);
            TensorPrimitives.Clamp(track, -ceiling, ceiling, track);
        }

        if (random.OneIn(5))
        {
            Effects.Telephone(track, random);
        }
        else if (random.OneIn(3))
        {
            var thin = random.OneIn(2);
            Effects.Filter(track, thin ? random.Between(80, 600) : random.Between(2500, 7000), thin, random.Next(1, 4));
        }

        TensorPrimitives.Multiply(track, (float)Math.Pow(10, random.Between(-25, 8) / 20), track);
        return track;
    }

    /// <summary>The clips in a row, with pauses and with room for jingles.</summary>
    private (float[] Voice, bool[] Speaking, List<Range> Jingles) Programme(int[] chosen, Random random)
    {
        var (track, speaking, jingles) = (new List<float>(), new List<bool>(), new List<Range>());

        void Pause(int frames)
        {
            track.AddRange(new float[frames * Frame]);
            speaking.AddRange(new bool[frames]);
        }

        var jingleAt = random.OneIn(1.6) ? random.Next(chosen.Length + 1) : -1;
        for (var place = 0; place <= chosen.Length; place++)
        {
            if (place == jingleAt)
            {
                var start = track.Count;
                Pause(random.Next(40, 200));
                jingles.Add(start..track.Count);
            }

            if (place < chosen.Length)
            {
                Pause(random.OneIn(2) ? 0 : random.Next(15));
                var voice = Voice(clips[chosen[place]].Samples(), random);
                speaking.AddRange(SpokenFrames.Of(voice));
                var decibels = random.OneIn(8) ? random.Between(-15, 0) : random.Between(-4, 4);
                track.AddRange(AtLevel(random.OneIn(14) ? WhisperEffect.Of(voice, random) : voice, decibels));
            }
        }

        return ([.. track], [.. speaking], jingles);
    }

    /// <summary>Other speakers, each for some seconds.</summary>
    private (float[] Voice, bool[] Speaking) Interruptions(int[] chosen, int total, Random random)
    {
        var (track, speaking) = (new float[total * Frame], new bool[total]);
        for (var at = random.Next(60); at < total; at += random.Next(20, 120))
        {
            // The longest of three, since most clips are single words.
            var clip = new[] { random.Pick(clips), random.Pick(clips), random.Pick(clips) }.MaxBy(clip => clip.Length)!;
            if (chosen.Any(index => clips[index].Speaker == clip.Speaker))
            {
                continue;
            }

            var length = Math.Min(clip.Length, random.Next(AudioFile.Rate, 5 * AudioFile.Rate));
            var voice = Voice(clip.Samples().AsSpan(random.Next(clip.Length - length + 1), length), random);
            var frames = Math.Min(voice.Length / Frame, total - at);
            SpokenFrames.Of(voice).AsSpan(0, frames).CopyTo(speaking.AsSpan(at));
            AtLevel(voice, random.Between(-9, 2)).AsSpan(0, frames * Frame).CopyTo(track.AsSpan(at * Frame));
            at += frames;
        }

        return (track, speaking);
    }

    /// <summary>A bed under the whole sequence, or none, and the jingles. One jingle in five is left silent.</summary>
    private float[] MusicTrack(int length, List<Range> jingles, Random random)
    {
        float[] Piece(int samples, double decibels)
        {
            var piece = Excerpt(recorded.Count == 0 || random.OneIn(4) ? Tunes : random.Pick(recorded), samples, random);
            if (random.OneIn(3))
            {
                // An octave up, so that slow and low music stands for quick tunes in the range of a voice too.
                var doubled = Excerpt(recorded.Count == 0 ? Tunes : random.Pick(recorded), (2 * samples) + 8, random);
                TensorPrimitives.MultiplyAdd(
                    AtLevel(piece, 0), (float)random.Between(0, 1), AtLevel(Effects.AtSpeed(doubled, 2)[..samples], 0), piece);
            }

            Effects.Colour(piece, random);
            return AtLevel(piece, decibels);
        }

        var track = random.OneIn(2.7) ? Piece(length, random.Between(-24, -1)) : new float[length];
        foreach (var jingle in jingles.Where(_ => !random.OneIn(5)))
        {
            Piece(jingle.GetOffsetAndLength(length).Length, random.Between(-10, 5)).CopyTo(track.AsSpan(jingle));
        }

        return track;
    }
}
