using System.Text.Json;

namespace Mining.Corpus.Cataloguing;

/// <summary>One kind of small record that each round keeps of each recording.</summary>
public sealed class Measurements<T>(Catalogue catalogue, string subject)
{
    public bool Has(int round, string recording, string inputKey) => catalogue.Database.First<bool>(
        """
        SELECT count(*) FROM findings
        WHERE round = @round AND subject = @subject AND recording = @recording AND input_key = @inputKey
        """,
        new { round, subject, recording, inputKey });

    /// <summary>Null records that there was nothing to measure.</summary>
    public void Save(int round, string recording, string inputKey, T? value) => catalogue.Database.Execute(
        """
        DELETE FROM findings WHERE round = @round AND subject = @subject AND recording = @recording;
        INSERT INTO findings VALUES (@round, @subject, @recording, @inputKey, @json);
        """,
        new { round, subject, recording, inputKey, json = JsonSerializer.Serialize(value) });

    /// <summary>
    /// The sum of a field of <see cref="Of"/>, or of plain numbers. <c>Kind2</c> counts those whose field Kind is 2.
    /// </summary>
    public double Sum(int round, string field = "") => catalogue.Database.First<double>(
        "SELECT total FROM finding_sums WHERE round = @round AND subject = @subject AND field = @field",
        new { round, subject, field });

    public void Clear(int round) =>
        catalogue.Database.Execute("DELETE FROM findings WHERE round = @round AND subject = @subject", new { round, subject });

    /// <summary>The default where there is none.</summary>
    public T? Find(int round, string recording) => JsonSerializer.Deserialize<T>(catalogue.Database.First<string>(
        "SELECT json FROM findings WHERE round = @round AND subject = @subject AND recording = @recording",
        new { round, subject, recording }) ?? "null");

    /// <summary>Those of the recordings that an address still holds.</summary>
    /// <param name="before">A hash that they come before. They are in the order of their hashes.</param>
    public IReadOnlyList<T> Of(int round, string? before = null) => catalogue.Database.Query<string>(
        """
        SELECT json FROM findings INDEXED BY findings_with_value
        WHERE round = @round AND subject = @subject AND json <> 'null' AND (@before IS NULL OR recording < @before)
            AND EXISTS (SELECT 1 FROM audio WHERE audio.recording = findings.recording)
        ORDER BY +recording
        """,
        new { round, subject, before }).ConvertAll(json => JsonSerializer.Deserialize<T>(json)!);
}
