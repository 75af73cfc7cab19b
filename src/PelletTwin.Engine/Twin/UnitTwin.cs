using System.Security.Cryptography;
using System.Text;
using PelletTwin.Engine.Advice;
using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Correction;
using PelletTwin.Engine.Energy;
using PelletTwin.Engine.Estimation;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Qualities;
using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Units;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Engine.Twin;

/// <summary>The part of a line's twin that rests on its physical model. For each frame: <see cref="Observe"/>, any lab results, then <see cref="Conclude"/>.</summary>
internal sealed class UnitTwin
{
    private const double SecondsBetweenForecasts = 30;

    // Below this share of the usual feed, what leaves a starting or stopping unit is too little to speak of.
    private const double LeastProductShare = 0.03;

    private readonly LineDefinition line;
    private readonly int[] modelSignals;
    private readonly int[][] qualityColumns;
    private readonly (UnitReading Reading, int Column)[] readings;
    private readonly bool isFeedMoistureMeasured;
    private readonly IUnitWatch? watch;
    private readonly EnergyWatch energyWatch;
    private readonly Alarm restarted;
    private readonly Forecaster forecaster;

    public UnitTwin(LineDefinition line, ParameterValues values, AlarmBoard alarms, UnitMemory? saved)
    {
        var unit = line.Unit!;
        var scales = unit.Measurements.Select(measurement => line.Signals[measurement.Signal]).Select(signal => (signal.Name, signal.Unit.Symbol, signal.Scale, signal.Offset));
        var identity = $"{line.UnitIdentity} {string.Join(' ', scales)} {string.Join(' ', values.Given.OrderBy(value => value.Key, StringComparer.Ordinal))}";
        var fingerprint = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(identity)), 0, 8);
        (this.line, Memory) = (line, saved?.Fingerprint == fingerprint ? saved : new UnitMemory { Fingerprint = fingerprint, RawAhead = new double[unit.Qualities.Count] });
        Estimator = new UnitEstimator(line, values, Memory.Estimator);
        Trackers = [.. unit.Qualities.Select((quality, i) => new QualityTracker(quality, line.Qualities[i], line.Step, values, alarms, Memory.Qualities.ElementAtOrDefault(i)))];
        (Memory.Estimator, Memory.Qualities) = (Estimator.Memory, [.. Trackers.Select(tracker => tracker.Memory)]);
        modelSignals = [.. unit.Measurements.Select(measurement => measurement.Signal).Union(unit.Inputs.Select(input => input.Signal).OfType<int>())];
        qualityColumns = [.. unit.Qualities.Select(quality => quality.Columns.All().Select(column => line.IndexOfColumn(column.Name)!.Value).ToArray())];
        readings = [.. unit.Readings.Select(reading => (reading, line.IndexOfColumn(reading.Column.Name)!.Value))];
        isFeedMoistureMeasured = line.IndexOf(SignalKinds.FeedMoisture) is not null;
        watch = unit.Watch(alarms, Memory.Watch);
        energyWatch = new EnergyWatch(line, Witness.From(WitnessKind.Mill, values), alarms, Memory.Energy);
        restarted = alarms.Get(AlarmKinds.TwinRestarted);
        forecaster = new Forecaster(Estimator, Trackers);
    }

    public UnitMemory Memory { get; }

    public UnitEstimator Estimator { get; }

    public QualityTracker[] Trackers { get; }

    public void Observe(Frame frame, LineState state, in Powers powers)
    {
        if (Estimator.Step(frame, state) && !restarted.IsOpen)
        {
            restarted.Raise(frame.Time, "The model could no longer explain the signals, so the twin started afresh. If this repeats, check the signals' units and the unit's size in the config.");
        }

        restarted.IsDue(frame.Time, false);
        for (var q = 0; q < Trackers.Length; q++)
        {
            Trackers[q].Observe(frame, state == LineState.Running, Estimator.Reading(q), powers);
        }
    }

    /// <summary>Judges the alarms and writes the unit's columns. Where a fuel or pellet signal is missing, it fills <paramref name="powers"/> from the model.</summary>
    /// <returns>The evaporation in kg/s, or NaN.</returns>
    public double Conclude(Frame frame, StateTracker tracker, ref Powers powers, Span<double> columns)
    {
        var (isRunning, hasEstimate) = (tracker.State == LineState.Running, Estimator.HasEstimate);
        ReadOnlySpan<double> outputs = hasEstimate ? Estimator.Filter.Outputs : [];
        watch?.Check(frame, Estimator.Seconds, isRunning, hasEstimate ? Estimator.Filter.State : [], outputs);
        var product = Estimator.Reading(0).Product;
        var isProducing = hasEstimate && (isRunning || (tracker.State != LineState.Stopped && product > LeastProductShare * tracker.UsualFeed));
        var faults = CountFaults(frame);
        var isExplained = faults > 0 || watch?.ExplainsDrift == true;
        Forecast(isProducing);
        for (var q = Trackers.Length - 1; q >= 0; q--)
        {
            var reading = isProducing ? Estimator.Reading(q) : new(double.NaN, double.NaN, double.NaN);
            Memory.Main = Trackers[q].Conclude(frame, isRunning, reading, faults + (isRunning ? 0 : 4), isExplained);
            Write(q, Memory.Main, columns);
        }

        if (!hasEstimate)
        {
            energyWatch.Rest(frame.Time);
            return double.NaN;
        }

        var (modelled, main) = (outputs[UnitOutputs.OutletMoisture], Trackers[0].Quality);
        var moisture = new WetBasis(Math.Clamp(isProducing && main.IsOutletMoisture ? main.FromScale(Memory.Main.Predicted) : modelled, 0, 0.95));
        var evaporation = Math.Max(0, outputs[UnitOutputs.Evaporation]);
        powers = powers with
        {
            Fuel = double.IsNaN(powers.Fuel) ? Math.Max(0, outputs[UnitOutputs.Fuel]) : powers.Fuel,
            Pellets = double.IsNaN(powers.Pellets) ? product * (1 - moisture.Fraction) / (1 - Math.Min(moisture.Fraction, line.PelletMoisture.Fraction)) : powers.Pellets,
        };
        columns[EstimateColumns.EvaporationIndex] = 3.6 * evaporation;
        columns[EstimateColumns.FeedMoistureIndex] = isRunning ? 100 * FeedMoisture(outputs[UnitOutputs.FeedMoisture], main) : double.NaN;
        foreach (var (reading, column) in readings)
        {
            columns[column] = reading.Unit.FromSi(outputs[reading.Output]);
        }

        if (isRunning)
        {
            // A reactor's heat does more than dry, so it is not judged by the tonne of water.
            energyWatch.Check(frame.Time, powers, main.IsOutletMoisture ? evaporation : 0, product, moisture, isExplained);
        }
        else
        {
            energyWatch.Rest(frame.Time);
        }

        return evaporation;
    }

    /// <summary>Null unless the line runs with a prediction.</summary>
    public Advisor? Advisor(LineState state) =>
        state == LineState.Running && Estimator.HasEstimate && !double.IsNaN(Memory.Main.Estimated) ? new Advisor(line, Estimator, Memory.Main.Estimated - Memory.Main.Raw) : null;

    public LineView Describe(LineView view, LineState state, DateTimeOffset time)
    {
        var lost = modelSignals.Select(signal => view.Signals[signal]).Where(status => status.Health != SignalHealth.Good).Select(status => status.Signal.Label.ToLowerInvariant()).ToList();
        if (!Estimator.HasEstimate || double.IsNaN(Memory.Main.Predicted))
        {
            return view with { Notice = lost.Count > 0 && !Estimator.HasEstimate ? $"There is no prediction without: {string.Join(", ", lost)}." : "There is no prediction while no product leaves the unit." };
        }

        var advisor = Advisor(state);
        return view with
        {
            Notice = lost.Count > 0 ? $"The band is wider than usual without: {string.Join(", ", lost)}." : view.Notice,
            Profile = Estimator.Model.Profile(Estimator.Filter.State, Estimator.Memory.Inputs),
            HeatBalance = Estimator.Model.HeatBalance(Estimator.Filter.State, Estimator.Memory.Inputs),
            Forecast = forecaster.Curve(time, Memory.Main),
            Levers = advisor?.Levers ?? [],
            Advice = line.Qualities[0].Limits.Target is { } target ? advisor?.Advise(Trackers[0].Quality.FromScale(Memory.Main.Estimated), target) : null,
        };
    }

    private int CountFaults(Frame frame)
    {
        var faults = 0;
        foreach (var signal in modelSignals)
        {
            faults += frame.Health[signal] == SignalHealth.Good ? 0 : 1;
        }

        return faults;
    }

    private void Forecast(bool isProducing)
    {
        Memory.SecondsUntilForecast = isProducing ? Memory.SecondsUntilForecast - Estimator.Seconds : 0;
        if (isProducing && Memory.SecondsUntilForecast <= 0)
        {
            forecaster.LookAhead(Memory.RawAhead);
            Memory.SecondsUntilForecast = SecondsBetweenForecasts;
        }
    }

    private void Write(int index, in QualityEstimate estimate, Span<double> columns)
    {
        var quality = Trackers[index].Quality;
        ReadOnlySpan<double> values =
            [estimate.Predicted, estimate.Predicted - estimate.HalfBand, estimate.Predicted + estimate.HalfBand, estimate.Estimated, estimate.Estimated + Memory.RawAhead[index] - estimate.Raw];
        for (var i = 0; i < values.Length; i++)
        {
            columns[qualityColumns[index][i]] = quality.Unit.FromSi(quality.FromScale(values[i]));
        }
    }

    // The heat balance fixes the water that leaves, so water that the correction finds in the product came in with the feed.
    private double FeedMoisture(double modelled, UnitQuality main)
    {
        if (isFeedMoistureMeasured || !main.IsOutletMoisture)
        {
            return modelled;
        }

        var (raw, predicted) = (main.FromScale(Memory.Main.Raw), main.FromScale(Memory.Main.Predicted));
        return Math.Clamp(modelled + (predicted - raw) * (1 - modelled) / (1 - raw), 0, 0.95);
    }
}
