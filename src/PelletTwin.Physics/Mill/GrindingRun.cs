using MathNet.Numerics.Statistics;

namespace PelletTwin.Physics.Mill;

/// <summary>The energy in a mill's power log (Mani 2005, section 3.2.4). Times are in s, power in W and energy in J.</summary>
/// <param name="IdlePower">What the mill draws when it runs empty.</param>
/// <param name="RunningTime">The time with the motor on.</param>
/// <param name="GrossEnergy">The area under the power curve over that time.</param>
/// <param name="GapTime">Time left out because the log has no rows for it.</param>
internal sealed record GrindingRun(double IdlePower, double RunningTime, double GrossEnergy, double GapTime)
{
    private const double OffBelowShareOfLoad = 0.03;
    private const double IdleBandShare = 0.15;
    private const double GapInSteps = 10;

    public double NetEnergy => GrossEnergy - IdlePower * RunningTime;

    /// <summary>Needs two or more rows in time order. Without an idle power, the lowest level at which the motor ran is taken.</summary>
    /// <returns>Null when the motor never ran.</returns>
    public static GrindingRun? FromLog(IReadOnlyList<double> time, IReadOnlyList<double> power, double? idlePower = null)
    {
        var off = OffBelowShareOfLoad * power.Where(value => value > 0).Percentile(99);
        var longestStep = GapInSteps * time.Zip(time.Skip(1), (from, to) => to - from).Where(step => step > 0).Median();
        double running = 0, energy = 0, gaps = 0;
        for (var i = 1; i < time.Count; i++)
        {
            var step = time[i] - time[i - 1];
            if (step > longestStep)
            {
                gaps += step;
            }
            else if (power[i - 1] > off && power[i] > off)
            {
                running += step;
                energy += step * (power[i - 1] + power[i]) / 2;
            }
        }

        return running > 0 ? new GrindingRun(idlePower ?? LowestLevel([.. power.Where(value => value > off)]), running, energy, gaps) : null;
    }

    private static double LowestLevel(double[] power)
    {
        var (low, high) = (power.Percentile(2), power.Percentile(95));
        return power.Where(value => value <= low + IdleBandShare * (high - low)).Median();
    }
}
