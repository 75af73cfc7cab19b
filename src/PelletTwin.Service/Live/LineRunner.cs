using PelletTwin.Adapters.Sources;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Twin;
using PelletTwin.Storage;
using PelletTwin.Storage.Journal;
using PelletTwin.Storage.Labs;

namespace PelletTwin.Service.Live;

/// <summary>Drives one twin on the pipeline's thread, and journals each input so that a restart can do the same again.</summary>
internal sealed class LineRunner(LineDefinition definition, LineTwin twin, LineRecorder recorder, LineClock clock, long[] signalIds)
{
    // These bound the work of a restart.
    private const int MostInputsPerCheckpoint = 50_000;
    private static readonly TimeSpan CheckpointInterval = TimeSpan.FromMinutes(5);

    private const int StepsAtOnce = 256;
    private static readonly TimeSpan LagPrecision = TimeSpan.FromSeconds(5);

    private readonly long[] outcomes = new long[Enum.GetValues<SampleOutcome>().Length];
    private TimeSpan? savedLag = clock.Lag;
    private DateTimeOffset? checkpointed;
    private int inputs;
    private long badSamples;

    public LiveLine Line { get; } = new(definition, twin) { Latest = recorder.Last };

    public LineClock Clock => clock;

    public int OpenAlarms => recorder.OpenAlarms;

    /// <summary>Lab results are not journalled. The twin is saved with each one instead.</summary>
    public bool MustCheckpoint { get; private set; }

    /// <summary>Samples since the process started that were not numbers, or that their source disowned.</summary>
    public long BadSamples => Volatile.Read(ref badSamples);

    private DateTimeOffset Closed => twin.ClosedUntil ?? DateTimeOffset.UnixEpoch;

    /// <summary>Since the process started.</summary>
    public long Count(SampleOutcome outcome) => Volatile.Read(ref outcomes[(int)outcome]);

    public void Accept(Batch batch, int signal, in Reading reading, DateTimeOffset received)
    {
        if (reading.IsHistorical)
        {
            batch.Samples.Add(new JournalSample(signalIds[signal], reading.Time ?? received, reading.Value, reading.Quality, Closed: null));
        }
        else
        {
            Accept(batch, new Sample(signal, clock.Place(signal, reading.Time, received, twin.ClosedUntil, batch.Now), reading.Value, reading.Quality));
        }
    }

    public void Accept(Batch batch, in Sample sample)
    {
        using var change = Line.BeginChange();
        batch.Samples.Add(new JournalSample(signalIds[sample.Signal], sample.Time, sample.Value, sample.Quality, Closed));
        outcomes[(int)twin.Accept(sample)]++;
        badSamples += sample.Quality == Quality.Good && double.IsFinite(sample.Value) ? 0 : 1;
        inputs++;
    }

    public void Accept(Batch batch, LabResult lab, string by, string comment)
    {
        using var change = Line.BeginChange();
        batch.Write(sql => LabTable.Add(sql, definition.Id, lab, by, comment));
        twin.Accept(lab);
        MustCheckpoint = true;
    }

    public void AcceptPressWork(Batch batch, DateTimeOffset time, double joules, double kilograms)
    {
        using var change = Line.BeginChange();
        var work = new JournalledWork(Closed, time, joules, kilograms);
        batch.Write(sql => CheckpointTable.AddPressWork(sql, definition.Id, work));
        twin.AcceptPressWork(time, joules, kilograms);
        inputs++;
    }

    public void AdvanceTo(Batch batch, DateTimeOffset time)
    {
        using var change = Line.BeginChange();
        recorder.Output = batch.Write;
        twin.AdvanceTo(time);
        recorder.Output = null;
    }

    /// <summary>Closes some of the steps that are due. Returns whether more are.</summary>
    public bool Advance(Batch batch)
    {
        var (from, target) = (Closed, clock.CloseUntil(batch.Now));
        if (clock.Lag is { } lag && !((lag - savedLag)?.Duration() < LagPrecision))
        {
            savedLag = lag;
            batch.Write(sql => CheckpointTable.SaveLag(sql, definition.Id, lag));
        }

        // The reach doubles across a long silence, in which the twin makes no steps.
        for (var (reach, until) = (StepsAtOnce * definition.Step, from); until < target && from + definition.Step <= target; reach *= 2)
        {
            AdvanceTo(batch, until = UnixTime.Earlier(target, from + reach));
            if (Closed > from)
            {
                return until < target;
            }
        }

        return false;
    }

    public bool IsCheckpointDue(DateTimeOffset wallTime) => inputs >= MostInputsPerCheckpoint || (wallTime - (checkpointed ??= wallTime)).Duration() >= CheckpointInterval;

    /// <summary>Call when the batch has all its samples.</summary>
    public void Checkpoint(Batch batch, DateTimeOffset wallTime)
    {
        using var change = Line.BeginChange();
        var saved = twin.Checkpoint();
        batch.Write(sql => CheckpointTable.Save(sql, definition.Id, saved));
        (checkpointed, inputs, MustCheckpoint) = (wallTime, 0, false);
    }

    /// <summary>Call when the batch has been stored.</summary>
    public void Publish() => Line.Latest = recorder.Last;
}
