namespace PelletTwin.Storage.Upkeep;

/// <summary>Tables of another part of the service, whose rows are kept as long as the summaries.</summary>
internal interface IRetained
{
    void DeleteBefore(Sql sql, DateTimeOffset time);
}
