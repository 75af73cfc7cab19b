using PelletTwin.Engine.Units;

namespace PelletTwin.Engine.Estimation;

/// <summary>What has been learned about one measurement: its scatter, and for how long the model has failed to explain it.</summary>
internal sealed class MeasuredSignal
{
    private const double ScatterGain = 0.004, RecentGain = 0.1;
    private const double SecondsBetweenHeldValues = 120;

    public double Last { get; set; }

    public double BeforeLast { get; set; }

    public int Count { get; set; }

    /// <summary>A variance.</summary>
    public double Scatter { get; set; }

    /// <summary>The same over the last few values.</summary>
    public double RecentScatter { get; set; }

    public double SecondsUnused { get; set; }

    public double SecondsUnexplained { get; set; }

    /// <summary>The value for the filter. A held value is no news, so it is used only now and then.</summary>
    public double Take(double value, bool isFresh, double seconds)
    {
        SecondsUnused += seconds;
        if (double.IsNaN(value) || (!isFresh && SecondsUnused < SecondsBetweenHeldValues))
        {
            return double.NaN;
        }

        // A second difference removes the trend, and has six times the variance of white noise. A real jump is clipped.
        if (Count >= 2)
        {
            var square = Math.Pow(value - 2 * Last + BeforeLast, 2) / 6;
            Scatter += Math.Max(ScatterGain, 1.0 / (Count - 1)) * ((Count < 10 ? square : Math.Min(square, 12 * Scatter + 1e-8 * value * value)) - Scatter);

            // Once a wild signal has calmed down, it should be trusted again in minutes, not hours.
            RecentScatter += Math.Max(RecentGain, 1.0 / (Count - 1)) * (square - RecentScatter);
            Scatter = Math.Min(Scatter, 20 * RecentScatter + 1e-5 * value * value);
        }

        (BeforeLast, Last, Count, SecondsUnused) = (Last, value, Math.Min(Count + 1, 1000), 0);
        return value;
    }

    public double Noise(UnitMeasurement measurement) => Scatter + measurement.Noise * measurement.Noise + Math.Pow(measurement.RelativeNoise * Last, 2);
}
