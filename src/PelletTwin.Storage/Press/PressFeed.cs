using PelletTwin.Engine.Press;
using PelletTwin.Input.Settings;
using PelletTwin.Storage.Outbox;

namespace PelletTwin.Storage.Press;

/// <summary>Tests and strokes on their way to InfluxDB and MQTT.</summary>
internal sealed class PressFeed : IFeed
{
    public string Name => "press";

    public long LastId(Sql sql) => sql.Scalar("SELECT max(id) FROM press_results") ?? 0;

    public FeedPage Read(Sql sql, long after, int most) => FeedPage.Of(after, PressTable.After(sql, after, most).ConvertAll(stored => (stored.Id, PointOf(stored.Result))));

    private Point PointOf(PressResult result)
    {
        var fields = result.Figures.ToDictionary(figure => figure.Name, figure => (object)figure.Value);
        if (result.Name.Length > 0)
        {
            fields["specimen"] = result.Name;
        }

        return new Point(Name, result.Line, result.Time, new Dictionary<string, string> { ["kind"] = result.Kind.ToKebabCase() }, fields);
    }
}
