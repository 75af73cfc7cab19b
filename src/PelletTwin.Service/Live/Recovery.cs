using PelletTwin.Engine.Calibration;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Twin;
using PelletTwin.Service.Configuration;
using PelletTwin.Service.Hosting;
using PelletTwin.Storage;
using PelletTwin.Storage.Journal;

namespace PelletTwin.Service.Live;

/// <summary>Brings one line back to where it stopped: its checkpoint, and then the journal in the order that the twin first took it.</summary>
internal sealed partial class Recovery
{
    private readonly LineDefinition line;
    private readonly LineRecorder recorder;
    private readonly LineTwin twin;
    private readonly long[] signalIds;
    private readonly Queue<JournalledWork> pressWork;
    private readonly long lastSample;

    private Recovery(Sql sql, LineDefinition line, LineCalibration? calibration, ILogger log)
    {
        this.line = line;
        (recorder, signalIds, pressWork) = (new LineRecorder(sql, line), SampleTable.Register(sql, line), new(CheckpointTable.PressWorkOf(sql, line.Id)));
        var checkpoint = CheckpointTable.Load(sql, line.Id);
        lastSample = checkpoint?.LastSample ?? SampleTable.LastId(sql);
        twin = new LineTwin(line, calibration, recorder, checkpoint?.Twin);
        foreach (var note in twin.RestoreNotes)
        {
            LogNote(log, line.Id, note);
        }
    }

    /// <summary>Resumes every line in one transaction, and saves each anew, so that its checkpoint matches the present config.</summary>
    public static List<LineRunner> Resume(ServiceConfig config, ServiceOptions options, Database database, ILogger log)
    {
        List<LineRunner> runners = [];
        database.Write(sql =>
        {
            var lines = config.Plant.Lines.Select(line => new Recovery(sql, line, options.Calibration.For(line.Id), log)).ToList();
            var signals = lines.SelectMany(line => line.signalIds.Select((id, index) => (id, (line, index)))).ToDictionary();
            SampleTable.ReadAfter(sql, lines.Min(line => line.lastSample), (id, sample) =>
            {
                if (sample.Closed is { } closed && signals.TryGetValue(sample.SignalId, out var signal) && id > signal.line.lastSample)
                {
                    signal.line.RepeatUntil(closed);
                    signal.line.twin.Accept(new Sample(signal.index, sample.Time, sample.Raw, sample.Quality));
                }
            });
            runners.AddRange(lines.Select(line => line.Finish(sql, config)));
        });
        return runners;
    }

    private void RepeatUntil(DateTimeOffset closed)
    {
        while (pressWork.TryPeek(out var work) && work.Closed <= closed)
        {
            twin.AdvanceTo(pressWork.Dequeue().Closed);
            twin.AcceptPressWork(work.Time, work.Joules, work.Kilograms);
        }

        twin.AdvanceTo(closed);
    }

    private LineRunner Finish(Sql sql, ServiceConfig config)
    {
        RepeatUntil(recorder.Last?.Time ?? DateTimeOffset.UnixEpoch);
        recorder.Output = write => write(sql);
        recorder.Reconcile(twin.Describe().OpenAlarms);
        recorder.Output = null;
        CheckpointTable.Save(sql, line.Id, twin.Checkpoint());

        var clock = new LineClock([.. line.Signals.Select((_, i) => config.SubscriptionOf(line, i) is not null)], config.Timing.Grace, CheckpointTable.LoadLag(sql, line.Id));
        return new LineRunner(line, twin, recorder, clock, signalIds);
    }

    [LoggerMessage(LogLevel.Warning, "Line {Line}: {Note}")]
    private static partial void LogNote(ILogger log, string line, string note);
}
