using System.Collections;

namespace Mining.Speech.Segmentation;

/// <summary>
/// Keeps the timed words and phones of segments on disk, as they are nearly all of a segment's size. Safe to share between
/// threads.
/// </summary>
public sealed class WordSpool : IDisposable
{
    private readonly SpoolFile file = new();

    /// <summary>The same words, read back whenever they are asked for, until the spool is disposed.</summary>
    public IReadOnlyList<LabelWord> Add(IReadOnlyList<LabelWord> words)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        void Write(string text, long start, long end)
        {
            writer.Write(text);
            writer.Write7BitEncodedInt64(start);
            writer.Write7BitEncodedInt64(end - start);
        }

        foreach (var word in words)
        {
            Write(word.Text, word.Start, word.End);
            writer.Write(word.Confidence);
            writer.Write7BitEncodedInt(word.Phones.Count);
            foreach (var phone in word.Phones)
            {
                Write(phone.Phone, phone.Start, phone.End);
            }
        }

        return new SpooledWords(file, file.Add(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)), (int)bytes.Length, words.Count);
    }

    public void Dispose() => file.Dispose();

    private sealed class SpooledWords(SpoolFile file, long offset, int length, int count) : IReadOnlyList<LabelWord>
    {
        public int Count => count;

        public LabelWord this[int index] => Read()[index];

        public IEnumerator<LabelWord> GetEnumerator() => Read().GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        private static LabelPhone ReadTimed(BinaryReader reader)
        {
            var (text, start) = (reader.ReadString(), reader.Read7BitEncodedInt64());
            return new LabelPhone(text, start, start + reader.Read7BitEncodedInt64());
        }

        private List<LabelWord> Read()
        {
            var (bytes, words) = (new byte[length], new List<LabelWord>(count));
            file.Read(offset, bytes);
            using var reader = new BinaryReader(new MemoryStream(bytes));
            while (words.Count < count)
            {
                var ((text, start, end), confidence) = (ReadTimed(reader), reader.ReadDouble());
                var phones = new LabelPhone[reader.Read7BitEncodedInt()];
                for (var i = 0; i < phones.Length; i++)
                {
                    phones[i] = ReadTimed(reader);
                }

                words.Add(new LabelWord(text, start, end, confidence, phones));
            }

            return words;
        }
    }
}
