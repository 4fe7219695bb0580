using System.Collections.Concurrent;
using System.Numerics.Tensors;
using System.Runtime.ExceptionServices;
using Mining.Corpus.Exports;
using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Mine;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Alignment;
using Mining.Speech.Audio;
using Mining.Speech.Conditions;
using Mining.Speech.ErrorEstimation;
using Mining.Speech.FrontEnd;
using Mining.Speech.Models;
using Mining.Speech.Segmentation;
using Mining.Speech.Speakers;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Pipeline.Align;

/// <summary>Mines files with no workspace and no training. Of several, one that cannot be read is left out.</summary>
/// <param name="bound">The most label errors, in percent.</param>
/// <param name="spool">It gets the samples of a single recording, so that the export need not decode them again.</param>
public sealed class FileAligner(
    Language language, ModelFile model, Device device, double bound, SampleSpool spool, IRunProgress progress)
{
    public bool TimesAllWords { get; init; }

    /// <summary>Takes the segments' words out of memory until they are exported.</summary>
    public WordSpool? WordSpool { get; init; }

    /// <param name="moreTexts">They supply competitors, and diacritics where a text lacks them.</param>
    public FileAlignment Align(AlignmentInputs inputs, IReadOnlyList<string> moreTexts)
    {
        var isOne = inputs is { Recordings.Count: 1, LooseTexts.Count: 0 };
        var texts = inputs.Recordings.Select(each => each.Text).OfType<string>().Concat(inputs.LooseTexts).Distinct()
            .Select(path => (Path: path, Article: Try(isOne, () => Article.Of(Read(path), FileAddress.Of(path)))))
            .Where(text => text.Article is not null).ToDictionary(text => text.Path, text => text.Article!);
        List<string> all = [.. texts.Values.Select(text => text.Text), .. moreTexts.Select(Read)];
        var sample = isOne ? all : [.. CrawledTexts.First(all, CrawledTexts.MostLetters)];
        using var miner = new RecordingMiner(MinerModels.Of(model), device, new Pronouncer(language), sample)
        {
            TimesAllTokens = TimesAllWords,
        };
        var search = new Lazy<PassageSearch>(
            () => miner.IndexOf([.. inputs.LooseTexts.Select(texts.GetValueOrDefault).OfType<Article>()]));
        var (mined, done) = (new ConcurrentDictionary<int, AlignedRecording?>(), 0);
        progress.Report("Aligning", 0, inputs.Recordings.Count);
        InParallel(inputs.Recordings.Count, index =>
        {
            var (audio, text) = inputs.Recordings[index];
            mined[index] = Try(isOne, () => Mine(miner, audio, texts.GetValueOrDefault(text ?? ""), search, isOne));
            progress.Report("Aligning", Interlocked.Increment(ref done), inputs.Recordings.Count);
        });
        TextWarnings.Of(language, sample).ToList().ForEach(progress.Tell);
        var recordings = mined.OrderBy(each => each.Key).Select(each => each.Value).OfType<AlignedRecording>()
            .DistinctBy(recording => recording.Hash).ToList();
        return recordings.Count > 0
            ? Calibrated(Named(recordings), [.. inputs.LooseTexts])
            : throw new InputException("None of the recordings can be read.");
    }

    private static void InParallel(int count, Action<int> work)
    {
        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, work);
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }

    /// <summary>Where two names would be one on some file system or in an id, each gets a part of its hash.</summary>
    private static List<AlignedRecording> Named(List<AlignedRecording> recordings)
    {
        static string Stem(AlignedRecording recording) => Path.GetFileNameWithoutExtension(recording.Path).TrimStart('.');
        var uses = recordings.ToLookup(each => ExportedSegment.IdOf(Stem(each)), StringComparer.OrdinalIgnoreCase);
        return recordings.ConvertAll(each => each with
        {
            Name = uses[ExportedSegment.IdOf(Stem(each))].Count() > 1 ? $"{Stem(each)}-{each.Hash[..8]}" : Stem(each),
        });
    }

    /// <summary>With no catalogue to hold the names, each segment's mark becomes the name of its speaker.</summary>
    private static List<AlignedRecording> WithSpeakers(List<AlignedRecording> recordings)
    {
        var grouping = new SpeakerClustering([]);
        var ids = grouping.Assign(recordings.ConvertAll(recording => (IReadOnlyList<SpeakerSample>)
        [
            .. recording.Segments.Select(segment => new SpeakerSample(segment.Voice, segment.Seconds, null)
            {
                Mark = segment.SpeakerMark,
                OnTelephone = segment.Tags.Contains(Tags.Telephone),
            }),
        ]));
        var names = grouping.Speakers.ToDictionary(speaker => speaker.Id, speaker => speaker.Name);
        return
        [
            .. recordings.Zip(ids, (recording, own) => recording with
            {
                Segments = [.. recording.Segments.Zip(own, (each, id) => each with { Speaker = id, SpeakerMark = names[id] })],
            }),
        ];
    }

    private string Read(string path) =>
        AudioFile.Endings.Contains(Path.GetExtension(path)) ? EmbeddedSubtitles.Read(path, language.Code) : LocalText.Read(path);

    private T? Try<T>(bool mustSucceed, Func<T> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (InputException error) when (!mustSucceed)
        {
            progress.Tell($"Left out: {error.Message}");
            return null;
        }
    }

    /// <summary>Of several tracks with speech, the first that matches the text is taken.</summary>
    private AlignedRecording Mine(RecordingMiner miner, string audio, Article? own, Lazy<PassageSearch> search, bool isSpooled)
    {
        var (file, tried) = (MediaFile.Of(audio), new List<AlignedRecording>());
        own ??= EmbeddedSubtitles.In(file, language.Code) is { } subtitles ? Article.Of(subtitles, FileAddress.Of(audio)) : null;
        foreach (var track in SpeechTracks.In(file, language.Code).TakeWhile(_ => !tried.Exists(HasAccepted)))
        {
            var (start, samples) = (spool.Length, 0L);
            var articles = own is null ? miner.Pair(AudioFile.Read(audio, track), search.Value) : [own];

            // What the export will clip is clipped here too, so that the segments are tagged for it.
            var blocks = AudioFile.Read(audio, track).Select(block =>
            {
                TensorPrimitives.Clamp(block, -1f, 1f, block);
                spool.Add(isSpooled ? Wav.ToPcm(block) : []);
                samples += block.Length;
                return block;
            });
            var mined = articles.Count > 0 ? miner.Mine(blocks, articles, spool: WordSpool) : new MinedRecording([]);
            tried.Add(new AlignedRecording(audio, FileStore.KeyOfFile(audio), samples, articles, IsExcerpt: own is null, mined)
            {
                Track = track,
                SoundDelay = file.DelayOf(track),
                SpoolStart = isSpooled ? start : null,
            });
        }

        return tried[^1];
    }

    private bool HasAccepted(AlignedRecording recording) => recording.Mined
        .Segments(Calibration.Of(recording.Mined.Trial, bound).Level).Any(segment => segment.Verdict == Verdict.Accepted);

    private FileAlignment Calibrated(List<AlignedRecording> recordings, List<string> looseTexts)
    {
        var trial = InjectionTrial.Sum([.. recordings.Select(recording => recording.Mined.Trial)]);
        var calibration = Calibration.Of(trial, bound);
        var exponent = Calibration.ConfidenceExponent(trial, calibration.Level);
        recordings = WithSpeakers(recordings.ConvertAll(recording => recording with
        {
            Segments =
            [
                .. recording.Mined.Segments(calibration.Level).Where(segment => segment.Verdict == Verdict.Accepted)
                    .Select(segment => segment.Calibrated(exponent))
                    .Select(each => each with { Recording = recording.Hash, Words = WordSpool?.Add(each.Words) ?? each.Words }),
            ],
        }));
        return new FileAlignment(recordings, looseTexts, calibration.ToLabelError(bound), language, spool);
    }
}
