using System.Text.Json;
using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Press;
using PelletTwin.Engine.Signals;
using PelletTwin.Physics.Press;
using PelletTwin.Service.Live;
using PelletTwin.Storage;
using PelletTwin.Storage.Press;

namespace PelletTwin.Service.Press;

/// <summary>Stores one press's results, counts their energy and watches them for drift. It is changed only on the pipeline's thread.</summary>
internal sealed class LivePress
{
    private static readonly TimeSpan LongestBackdating = TimeSpan.FromHours(1);
    private readonly List<AlarmEvent> events = [];
    private readonly PressWatch watch;

    public LivePress(PressDefinition definition, Database database)
    {
        Definition = definition;
        watch = new PressWatch(definition, database.Read(sql => PressTable.Memory(sql, definition)), events.Add);
        (Density, FrictionShare) = (watch.Density.Reading, watch.FrictionShare.Reading);
    }

    public PressDefinition Definition { get; }

    public DriftReading? Density { get; private set; }

    public DriftReading? FrictionShare { get; private set; }

    /// <summary>How many results it takes to learn what is normal.</summary>
    public int Learned => watch.Density.Learned;

    /// <summary>How many of the latest results are judged together.</summary>
    public int Window => watch.Density.Window;

    /// <summary>Takes a result, in place of an <paramref name="earlier"/> one if its file has grown. <paramref name="stored"/> adds to its transaction, given its id.</summary>
    public void Add(Batch batch, PressResult result, LoadCurve curve, PressResult? earlier = null, Action<Sql, long>? stored = null)
    {
        batch.Write(sql =>
        {
            var id = PressTable.Add(sql, result, curve);
            stored?.Invoke(sql, id);
        });

        // A stroke of unknown mass is set against the line's output. A test's few joules, spread over a plant's tonnes, would read as a press that uses nothing.
        if (result.Kind == PressKind.Stroke || (double.IsFinite(result.Mass) && Definition.Line.Unit is null && Definition.Line.IndexOf(SignalKinds.PressOutput) is null))
        {
            var counted = UnixTime.Earlier(batch.Now, UnixTime.Later(result.Time, batch.Now - LongestBackdating));
            batch.AddPressWork(batch.Line(result.Line), counted, result.Work - (earlier?.Work ?? 0), earlier is null ? result.Mass : 0);
        }

        watch.Add(result, batch.Now, earlier);
        Save(batch);
    }

    public void Relearn(Batch batch, string by)
    {
        watch.Relearn(batch.Now, $"{by} had the twin learn afresh what is normal.");
        Save(batch);
    }

    private void Save(Batch batch)
    {
        var memory = JsonSerializer.Serialize(watch.Memory);
        batch.Write(sql => PressTable.SaveMemory(sql, Definition, memory));
        events.ForEach(batch.AddAlarm);
        events.Clear();
        (Density, FrictionShare) = (watch.Density.Reading, watch.FrictionShare.Reading);
    }
}
