using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Correction;
using PelletTwin.Engine.Plants;
using PelletTwin.Physics.Mill;
using PelletTwin.Physics.Properties;
using static System.FormattableString;

namespace PelletTwin.Engine.Energy;

/// <summary>The alarms on what the dryer and the mill use, each against what its work explains.</summary>
internal sealed class EnergyWatch
{
    private const double DryerExcess = 0.25;
    private const double TypicalScreen = 3.2e-3;
    private const double TypicalIdleShare = 0.3;

    private readonly LineDefinition line;
    private readonly Witness? mill;
    private readonly Alarm dryerHigh, millHigh;
    private readonly Baseline fuelOnWater, millRatio, product;
    private readonly double millExcess;

    /// <summary><paramref name="mill"/> is the mill's calibrated law, if there is one.</summary>
    public EnergyWatch(LineDefinition line, Witness? mill, AlarmBoard alarms, Dictionary<string, double> memory)
    {
        (this.line, this.mill) = (line, mill);
        (dryerHigh, millHigh) = (alarms.Get(AlarmKinds.DryerEnergyHigh), alarms.Get(AlarmKinds.MillEnergyHigh));
        fuelOnWater = new Baseline(memory, "fuel-on-water", TimeSpan.FromMinutes(30));
        millRatio = new Baseline(memory, "mill-ratio", TimeSpan.FromMinutes(20));
        product = new Baseline(memory, "product", TimeSpan.FromMinutes(5));
        millExcess = mill is null ? 0.16 : Math.Clamp(4 * mill.BiasSpread, 0.1, 0.16);
        if (mill is not null)
        {
            millRatio.StartAt(1);
        }
    }

    /// <summary>Call while the line runs. Flows are kg/s. <paramref name="isExplained"/> says that another alarm already names a cause.</summary>
    public void Check(DateTimeOffset time, in Powers powers, double evaporation, double flow, WetBasis moisture, bool isExplained)
    {
        var seconds = line.Step.TotalSeconds;
        if (evaporation > 0 && !isExplained)
        {
            fuelOnWater.Add(Math.Min(powers.Fuel / evaporation, 2e7), seconds);
            if (dryerHigh.IsDue(time, fuelOnWater.Ratio > 1 + (dryerHigh.IsOpen ? DryerExcess / 2 : DryerExcess)))
            {
                dryerHigh.Raise(time, Invariant(
                    $"Drying takes {fuelOnWater.Recent / 1e3:F0} MJ per tonne of water, against the usual {fuelOnWater.Usual / 1e3:F0}. Check for a low feed rate, a hot exhaust, too much air, and damaged insulation."));
            }
        }

        product.Add(flow, seconds);
        var expected = ExpectedMillPower(product.Recent, moisture);

        // A mill that idles or stands says nothing about its hammers.
        if (powers.Mill > 0.5 * expected * (double.IsNaN(millRatio.Usual) ? 0.1 : millRatio.Usual) && expected > 0)
        {
            millRatio.Add(Math.Min(powers.Mill / expected, 20), seconds);
            if (millHigh.IsDue(time, millRatio.Ratio > 1 + (millHigh.IsOpen ? millExcess / 2 : millExcess)))
            {
                millHigh.Raise(time, Invariant(
                    $"The mill draws {100 * (millRatio.Ratio - 1):F0} % more than the {expected * millRatio.Usual / 1e3:F0} kW that throughput, moisture and screen explain. Check for worn hammers and a blinded screen."));
            }
        }
    }

    /// <summary>Call while the line does not run.</summary>
    public void Rest(DateTimeOffset time)
    {
        dryerHigh.IsDue(time, false);
        millHigh.IsDue(time, false);
    }

    private double ExpectedMillPower(double flow, WetBasis moisture) => mill?.Expected(flow, moisture.Fraction)
        ?? GrindingEnergy.Expected(line.Material.Name, line.Mill.Screen ?? TypicalScreen, moisture) * ((1 - TypicalIdleShare) * flow + TypicalIdleShare * product.Usual);
}
