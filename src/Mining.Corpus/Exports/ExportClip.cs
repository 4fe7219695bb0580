namespace Mining.Corpus.Exports;

/// <summary>16 kHz, mono, 16-bit sound: its samples, and the same as a WAV file.</summary>
public sealed record ExportClip(short[] Samples, byte[] Wav);

/// <summary>Gives the sound of each span of a recording. The spans come in order of time.</summary>
public delegate IEnumerable<ExportClip> ClipReader(IReadOnlyList<(long Start, long End)> spans);
