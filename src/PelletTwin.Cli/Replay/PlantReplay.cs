using PelletTwin.Adapters.Recordings;
using PelletTwin.Engine.Calibration;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Signals;
using PelletTwin.Service.Destinations;

namespace PelletTwin.Cli.Replay;

/// <summary>Streams a recording through each line's twin. Lines run side by side, while the last batch is written and the next one read.</summary>
internal sealed class PlantReplay
{
    // Small enough that a batch's results are collected while still young.
    private const int SamplesPerBatch = 2048;

    private readonly PlantRecording recording;
    private readonly LineReplay?[] byIndex;

    public PlantReplay(PlantDefinition plant, PlantRecording recording, LabFile labs, PlantCalibration calibration, InfluxExport? export = null)
    {
        this.recording = recording;
        byIndex = [.. plant.Lines.Select((line, index) => recording.Covers(index) ? new LineReplay(line, calibration.For(line.Id), labs.Of(index), export) : null)];
        Lines = [.. byIndex.OfType<LineReplay>()];
    }

    /// <summary>The lines that the recording covers.</summary>
    public IReadOnlyList<LineReplay> Lines { get; }

    public void Run(IReadOnlyList<IReplayOutput> outputs, Action<double> progress, CancellationToken cancellation)
    {
        using var samples = recording.Samples(cancellation).GetEnumerator();
        var batch = new List<(int Line, Sample Sample)>(SamplesPerBatch);
        Action write = () => { };
        for (var isLast = false; !isLast;)
        {
            cancellation.ThrowIfCancellationRequested();
            batch.ForEach(each => byIndex[each.Line]!.Queue(each.Sample));

            // More samples of the batch's last instant may follow, so its frame stays open.
            var until = batch.Count > 0 ? batch[^1].Sample.Time.AddTicks(-1) : DateTimeOffset.MinValue;
            var twins = Task.Run(() => Advance(until), CancellationToken.None);
            try
            {
                write();
                for (batch.Clear(); batch.Count < SamplesPerBatch && samples.MoveNext();)
                {
                    batch.Add(samples.Current);
                }
            }
            finally
            {
                twins.GetAwaiter().GetResult();
            }

            if (isLast = batch.Count == 0)
            {
                Advance(recording.Last);
            }

            write = TakeResults(outputs);
            progress(recording.ShareAt(until));
        }

        write();
    }

    private void Advance(DateTimeOffset until) => Parallel.ForEach(Lines, line => line.AdvanceTo(until));

    private Action TakeResults(IReadOnlyList<IReplayOutput> outputs)
    {
        var results = Lines.Select(line => line.TakeResults()).ToList();
        return () =>
        {
            var estimates = results.SelectMany(each => each.Estimates).OrderBy(estimate => estimate.Time).ToList();
            var alarms = results.SelectMany(each => each.Alarms).OrderBy(alarm => alarm.Time).ToList();
            foreach (var output in outputs)
            {
                output.Write(estimates, alarms);
            }
        };
    }
}
