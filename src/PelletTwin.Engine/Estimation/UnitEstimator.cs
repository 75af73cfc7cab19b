using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Twin;
using PelletTwin.Engine.Units;

namespace PelletTwin.Engine.Estimation;

/// <summary>The model's word on one quality at the sampling point, before any lab result. NaN without an estimate. A shock is a leap in a signal that the process cannot have made.</summary>
internal readonly record struct ModelReading(double Value, double Variance, double Product, bool IsShocked = false);

/// <summary>Runs a unit's filter on frames. It starts the filter, starts it again when it is lost, and delays its results to the sampling point.</summary>
internal sealed class UnitEstimator
{
    public const double TypicalResidenceTime = 300;

    private const double SecondsUntilLost = 15 * 60;
    private const double SecondsBetweenTries = 120;
    private const double LearnedSeconds = 1200;
    private const double ShockGate = 6;
    private const int MostSettlingSteps = 600;

    private readonly UnitInput[] inputs;
    private readonly UnitMeasurement[] measurements;
    private readonly int[] qualities, learned;
    private readonly double[] measured, noise;
    private readonly int rowLength;
    private bool isShocked;

    public UnitEstimator(LineDefinition line, ParameterValues values, EstimatorMemory? saved = null)
    {
        var unit = line.Unit!;
        (Model, Seconds, inputs, measurements) = (unit.Build(values), line.Step.TotalSeconds, [.. unit.Inputs], [.. unit.Measurements]);
        qualities = [.. unit.Qualities.Select(quality => quality.Output)];
        learned = [.. Model.States.Index().Where(state => state.Item.IsLearned).Select(state => state.Index)];
        Filter = new KalmanFilter(Model, measurements, qualities, Seconds);
        (measured, noise) = (new double[measurements.Length], new double[measurements.Length]);
        (DelaySteps, rowLength) = ((int)Math.Round(unit.DischargeDelay / line.Step), 1 + 2 * qualities.Length);

        var signals = inputs.Select(input => input.Signal).Concat(measurements.Select(measurement => (int?)measurement.Signal)).Select(signal => signal is { } index ? line.Signals[index].Name : "");
        var shape = $"{string.Join(' ', Model.States.Select(state => state.Name).Concat(signals))} {Filter.Covariance.Count} {Model.OutputCount} {DelaySteps} {rowLength}";
        Memory = saved?.Shape == shape ? saved : new EstimatorMemory
        {
            Shape = shape,
            State = Filter.State,
            Covariance = Filter.Covariance.Values,
            Outputs = Filter.Outputs,
            Learned = new double[learned.Length],
            Inputs = [.. inputs.Select(input => input.Default)],
            Measured = [.. measurements.Select(_ => new MeasuredSignal())],
            Discharge = new double[(DelaySteps + 1) * rowLength],
        };
        Memory.State.CopyTo(Filter.State, 0);
        Memory.Covariance.CopyTo(Filter.Covariance.Values, 0);
        Memory.Outputs.CopyTo(Filter.Outputs, 0);
        (Memory.State, Memory.Covariance, Memory.Outputs) = (Filter.State, Filter.Covariance.Values, Filter.Outputs);
    }

    public UnitModel Model { get; }

    public KalmanFilter Filter { get; }

    public EstimatorMemory Memory { get; }

    public double Seconds { get; }

    public int DelaySteps { get; }

    public bool HasEstimate => Memory.HasEstimate;

    /// <summary>s, or a typical value without an estimate.</summary>
    public double ResidenceTime => HasEstimate ? Model.ResidenceTime(Filter.State, Memory.Inputs) : TypicalResidenceTime;

    /// <summary>What is at the sampling point, or will be some steps from now, up to <see cref="DelaySteps"/>.</summary>
    public ModelReading Reading(int quality, int stepsAhead = 0)
    {
        var row = Memory.Discharge.AsSpan((Memory.DischargeHead + stepsAhead) % (DelaySteps + 1) * rowLength);
        return HasEstimate ? new(row[1 + 2 * quality], row[2 + 2 * quality], row[0], isShocked) : new(double.NaN, double.NaN, double.NaN);
    }

    /// <returns>True when the filter had lost the process in this frame, and was started again.</returns>
    public bool Step(Frame frame, LineState state)
    {
        for (var i = 0; i < inputs.Length; i++)
        {
            Memory.Inputs[i] = frame[inputs[i].Signal] is var value && !double.IsNaN(value) ? value : Memory.Inputs[i];
        }

        for (var m = 0; m < measurements.Length; m++)
        {
            var signal = measurements[m].Signal;
            measured[m] = Memory.Measured[m].Take(frame.Values[signal], frame.IsFresh[signal], Seconds);
            noise[m] = Memory.Measured[m].Noise(measurements[m]);
        }

        isShocked = false;
        Memory.SecondsUntilRetry = Math.Max(0, Memory.SecondsUntilRetry - Seconds);
        if (state == LineState.Unknown)
        {
            return Memory.HasEstimate = false;
        }

        var isRunning = state == LineState.Running;
        if (HasEstimate && Filter.Step(Memory.Inputs, measured, noise, isRunning) && !IsLost(isRunning))
        {
            KeepLearned(isRunning ? Seconds / (Seconds + LearnedSeconds) : 0);
            Discharge();
            return false;
        }

        var wasLost = HasEstimate;
        Memory.HasEstimate = Memory.SecondsUntilRetry == 0 && IsReady(frame) && Start(frame, isRunning);
        return wasLost;
    }

    // A stop is noticed only once the feed has run down, and what was learned meanwhile would mislead the next start.
    private void KeepLearned(double gain)
    {
        for (var i = 0; i < learned.Length; i++)
        {
            ref var state = ref Filter.State[learned[i]];
            Memory.Learned[i] += gain * (state - Memory.Learned[i]);
            state = gain > 0 ? state : Memory.Learned[i];
        }
    }

    private bool IsLost(bool isRunning)
    {
        var isLost = false;
        for (var m = 0; m < measurements.Length; m++)
        {
            var signal = Memory.Measured[m];
            var deviations = Math.Abs(Filter.Innovations[m]) / Math.Sqrt(Filter.InnovationVariances[m]);
            var isFar = isRunning && deviations > 2 * KalmanFilter.OutlierGate;
            isShocked |= measurements[m].IsSmooth && deviations > ShockGate;
            signal.SecondsUnexplained = isFar ? signal.SecondsUnexplained + Seconds : double.IsNaN(Filter.Innovations[m]) ? signal.SecondsUnexplained : 0;
            isLost |= signal.SecondsUnexplained > Math.Max(SecondsUntilLost, 5 * Seconds);
        }

        return isLost;
    }

    // A start without a signal that is about to arrive would settle on a guess.
    private bool IsReady(Frame frame)
    {
        foreach (var measurement in measurements)
        {
            if (frame.Health[measurement.Signal] == SignalHealth.Waiting)
            {
                return false;
            }
        }

        return true;
    }

    // Runs as if this frame had held for a long time, so that there is an answer at once.
    private bool Start(Frame frame, bool isRunning)
    {
        Memory.SecondsUntilRetry = SecondsBetweenTries;
        for (var m = 0; m < measurements.Length; m++)
        {
            (measured[m], Memory.Measured[m].SecondsUnexplained) = (frame.Values[measurements[m].Signal], 0);
        }

        Filter.Reset(Memory.Inputs, frame.Values);
        var settling = Model.SettlingTime(Filter.State, Memory.Inputs);
        Model.Run(Filter.State, Memory.Inputs, settling, Math.Max(Seconds, 10), Filter.Outputs);
        for (var i = 0; i < Math.Clamp(settling / Seconds, 20, MostSettlingSteps); i++)
        {
            if (!Filter.Step(Memory.Inputs, measured, noise, isRunning))
            {
                Array.Clear(Filter.Covariance.Values);
                return false;
            }
        }

        KeepLearned(1);
        for (var i = 0; i <= DelaySteps; i++)
        {
            Discharge();
        }

        return true;
    }

    private void Discharge()
    {
        var row = Memory.Discharge.AsSpan(Memory.DischargeHead * rowLength);
        row[0] = Math.Max(0, Filter.Outputs[UnitOutputs.Product]);
        for (var q = 0; q < qualities.Length; q++)
        {
            (row[1 + 2 * q], row[2 + 2 * q]) = (Filter.Outputs[qualities[q]], Filter.Variances[q]);
        }

        Memory.DischargeHead = (Memory.DischargeHead + 1) % (DelaySteps + 1);
    }
}
