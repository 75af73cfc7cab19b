using MathNet.Numerics.RootFinding;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.SteamBelt;

/// <summary>One belt with its own steam circuit.</summary>
/// <param name="BedHeight">m.</param>
/// <param name="SteamTemperature">°C, as it is blown in.</param>
/// <param name="SteamFlux">kg/s through each m² of belt.</param>
internal sealed record SteamSection(double BedHeight, double SteamTemperature, double SteamFlux);

/// <summary>A column of bed after some seconds in a section. Temperatures are in °C, and amounts per kg of dry matter.</summary>
internal readonly record struct ColumnReading(double Time, DryBasis Moisture, double Enthalpy, double ChipTemperature, double HottestSurface, double SteamBelow);

/// <summary>The way of a column of bed along one section, at steady state.</summary>
/// <param name="Section">What it passed.</param>
/// <param name="Readings">From the start to the end, one for each step.</param>
/// <param name="Steam">What crossed it, per kg of dry matter.</param>
internal sealed record SectionPass(SteamSection Section, IReadOnlyList<ColumnReading> Readings, SpentSteam Steam)
{
    /// <summary>s.</summary>
    public const double LongestTime = 6 * 3600;

    public ColumnReading End => Readings[^1];

    /// <summary>J per kg of dry matter that the steam gave to the chips and their vapour.</summary>
    public double Heat => End.Enthalpy - Readings[0].Enthalpy + Steam.Evaporated * Water.VapourEnthalpy(SharpFrontChip.FrontTemperature);

    /// <summary>Carries the layers until <paramref name="remaining"/> falls to zero, or for <see cref="LongestTime"/>.</summary>
    public static SectionPass Run(BedLayer[] layers, SharpFrontChip chip, SteamSection section, Func<ColumnReading, double> remaining, double step)
    {
        var (load, trial, steam) = (chip.Material.BulkDensity * section.BedHeight, new BedLayer[layers.Length], SpentSteam.None);
        List<ColumnReading> readings = [Read(layers, chip, 0, layers.Max(layer => layer.Temperatures(chip.Material).Shell), double.NaN)];
        (ColumnReading Reading, SpentSteam Steam) After(double seconds)
        {
            layers.CopyTo(trial, 0);
            var spent = BedColumn.Advance(trial, chip, load, section.SteamFlux, section.SteamTemperature, seconds);
            return (Read(trial, chip, readings[^1].Time + seconds, spent.HottestSurface, spent.Temperature), spent);
        }

        for (var isOver = remaining(readings[0]) <= 0; !isOver && readings[^1].Time < LongestTime;)
        {
            var next = After(step);
            isOver = remaining(next.Reading) <= 0;
            if (isOver && Brent.TryFindRoot(seconds => remaining(After(seconds).Reading), 1e-6 * step, step, 1e-9, 100, out var last))
            {
                next = After(last);
            }
            else if (isOver)
            {
                next = After(1e-6 * step);
            }

            trial.CopyTo(layers, 0);
            readings.Add(next.Reading);
            steam = steam.Plus(1 / load, next.Steam);
        }

        return new(section, readings, steam);
    }

    private static ColumnReading Read(BedLayer[] layers, SharpFrontChip chip, double time, double hottestSurface, double steamBelow)
    {
        var mean = BedLayer.Mean(layers);
        return new(time, new(mean.Moisture), mean.Enthalpy, layers.Average(layer => layer.MeanTemperature(chip.Material)), hottestSurface, steamBelow);
    }
}
