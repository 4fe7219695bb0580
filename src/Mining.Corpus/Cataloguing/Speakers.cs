using System.Data;
using Dapper;

namespace Mining.Corpus.Cataloguing;

/// <summary>The speakers of a workspace. They outlive the rounds, so that their ids are stable.</summary>
public sealed class Speakers
{
    private readonly Database database;

    internal Speakers(Database database) => this.database = database;

    public IReadOnlyList<Speaker> All() => database.Query<Speaker>("SELECT * FROM speakers ORDER BY id");

    /// <summary>Adds or updates speakers and gives segments to them: in one transaction, unless there are thousands.</summary>
    public void Save(
        IEnumerable<Speaker> speakers, IEnumerable<(long Segment, int Speaker)> assignments) => database.WriteInTurns(
        connection => connection.Execute(
            """
            INSERT INTO speakers (id, centroid, weight, name) VALUES (@Id, @Centroid, @Weight, @Name)
            ON CONFLICT DO UPDATE SET centroid = @Centroid, weight = @Weight, name = iif(named, name, @Name)
            """,
            speakers),
        """
        UPDATE segments SET (speaker, merged_from) = (
          SELECT coalesce(merged_into, id), iif(merged_into IS NULL, NULL, id) FROM speakers WHERE id = @Speaker)
        WHERE id = @Segment AND speaker IS NOT @Speaker AND merged_from IS NOT @Speaker
        """,
        assignments.Select(assignment => new { assignment.Segment, assignment.Speaker }));

    /// <summary>Gives a speaker a person's name for it. Null leaves the naming to the grouping again.</summary>
    public void Rename(int id, string? name) => database.WriteDurably(connection =>
    {
        Require(connection, id);
        connection.Execute("UPDATE speakers SET name = @name, named = @name IS NOT NULL WHERE id = @id", new { id, name });
    });

    /// <summary>Gives all that one speaker has said, and will say, to another, who takes its name for want of a better.</summary>
    public void Merge(int id, int into) => database.WriteDurably(connection =>
    {
        var (source, target) = (Require(connection, id), Require(connection, into));
        if (id == into || source.MergedInto is not null || target.MergedInto is not null)
        {
            throw new CorpusException($"{Speaker.Label(id)} or {Speaker.Label(into)} is merged already. Choose two speakers.");
        }

        var name = target.Name is null || (source.Named && !target.Named) ? source : target;
        connection.Execute(
            """
            UPDATE speakers SET name = @Name, named = @Named WHERE id = @into;
            UPDATE speakers SET merged_into = @into WHERE id = @id OR merged_into = @id;
            UPDATE segments SET speaker = @into, merged_from = coalesce(merged_from, @id) WHERE speaker = @id;
            """,
            new { id, into, name.Name, name.Named });
    });

    /// <summary>Takes a merged speaker out again, with the segments that were grouped under it.</summary>
    public void Separate(int id) => database.WriteDurably(connection => connection.Execute(
        """
        UPDATE segments SET speaker = @id, merged_from = NULL WHERE speaker = @MergedInto AND merged_from = @id;
        UPDATE speakers SET merged_into = NULL WHERE id = @id;
        """,
        new { id, Require(connection, id).MergedInto }));

    private static Speaker Require(IDbConnection connection, int id) =>
        connection.QueryFirstOrDefault<Speaker>("SELECT * FROM speakers WHERE id = @id", new { id })
        ?? throw new CorpusException($"There is no speaker {Speaker.Label(id)}. Choose one from the list of speakers.");
}
