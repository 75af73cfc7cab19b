namespace PelletTwin.Storage;

/// <summary>A group of tables. Its version is its number of migrations, so a released migration never changes: a new one goes after it.</summary>
internal sealed record Schema(string Name, params string[] Migrations)
{
    /// <summary>Runs the migrations that the database has not had.</summary>
    public void Apply(Sql sql, string file)
    {
        sql.Script("CREATE TABLE IF NOT EXISTS schemas (name TEXT PRIMARY KEY, version INTEGER NOT NULL)");
        foreach (var (version, migration) in Migrations.Index().Skip(VersionIn(sql, file)))
        {
            sql.Script(migration);
            sql.Execute("REPLACE INTO schemas VALUES (?1, ?2)", Name, version + 1);
        }
    }

    /// <summary>Throws if a newer program has changed these tables.</summary>
    public int VersionIn(Sql sql, string file)
    {
        var version = (int)(sql.Scalar("SELECT version FROM schemas WHERE name = ?1", Name) ?? 0);
        return version <= Migrations.Length
            ? version
            : throw new StorageException(
                $"{file} was written by a newer PelletTwin: its '{Name}' tables are version {version}, and this program knows {Migrations.Length}. "
                + "It was left as it is. Install the newer version, or restore a backup from before the upgrade.");
    }
}
