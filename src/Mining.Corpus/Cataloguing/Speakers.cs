using System.Globalization;
using Dapper;

namespace Mining.Corpus.Cataloguing;

/// <summary>A voice that segments have been grouped under.</summary>
public sealed record Speaker
{
    /// <summary>From 1 up.</summary>
    public required int Id { get; init; }

    public required float[] Centroid { get; init; }

    /// <summary>How much speech the centroid stands for.</summary>
    public required double Weight { get; init; }

    public string? Name { get; init; }

    /// <summary>An id as exports write it: 3 is <c>s0003</c>, and no speaker is <c>s0000</c>.</summary>
    public static string Label(int? id) => string.Create(CultureInfo.InvariantCulture, $"s{id ?? 0:D4}");
}

/// <summary>The speakers of a workspace. They outlive the rounds, so that their ids are stable.</summary>
public sealed class Speakers
{
    private readonly Database database;

    internal Speakers(Database database) => this.database = database;

    public IReadOnlyList<Speaker> All() => database.Query<Speaker>("SELECT * FROM speakers ORDER BY id");

    /// <summary>Adds or updates speakers and gives segments to them, in one transaction.</summary>
    public void Save(IEnumerable<Speaker> speakers, IEnumerable<(long Segment, int Speaker)> assignments) =>
        database.Write(connection =>
        {
            connection.Execute(
                """
                INSERT INTO speakers VALUES (@Id, @Centroid, @Weight, @Name)
                ON CONFLICT DO UPDATE SET centroid = @Centroid, weight = @Weight, name = @Name
                """,
                speakers);
            connection.Execute(
                "UPDATE segments SET speaker = @Speaker WHERE id = @Segment",
                assignments.Select(assignment => new { assignment.Segment, assignment.Speaker }));
        });
}
