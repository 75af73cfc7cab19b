using PelletTwin.Input;
using PelletTwin.Physics.Torrefaction.Chemistry;

namespace PelletTwin.Studies.Torrefaction.Kinetics;

/// <summary>A reading of a thermobalance, in s and °C. The mass is in any unit.</summary>
internal readonly record struct Weighing(double Time, double Temperature, double Mass);

/// <summary>A thermogravimetric run from the moment that its sample is dry, with each mass as a share of the dry mass.</summary>
internal sealed record MassLossRun(string Name, IReadOnlyList<Weighing> Points)
{
    private const int MostPoints = 400;
    private const int FewestPoints = 10;

    /// <summary>K/min, as the mean over the run.</summary>
    public double HeatingRate => 60 * (Points[^1].Temperature - Points[0].Temperature) / (Points[^1].Time - Points[0].Time);

    /// <summary>Keeps the readings from where the temperature first reaches <paramref name="dryAt"/> until it passes <paramref name="upTo"/>.</summary>
    public static MassLossRun Of(string file, IReadOnlyList<Weighing> readings, double dryAt, double upTo)
    {
        var kept = readings.SkipWhile(reading => reading.Temperature < dryAt).TakeWhile(reading => reading.Temperature <= upTo).ToList();
        if (readings.Count == 0 || readings[0].Temperature > dryAt + 10 || kept.Count < FewestPoints || kept.Max(reading => reading.Temperature) < TorrefactionKinetics.LowestTemperature)
        {
            var found = readings.Count == 0 ? "has no readings" : $"starts at {readings[0].Temperature:F0} °C and reaches {readings.Max(reading => reading.Temperature):F0} °C";
            throw InputException.In(file, $"a run must start below {dryAt:F0} °C, where its dry mass is taken, pass {TorrefactionKinetics.LowestTemperature} °C, and have "
                + $"{FewestPoints} readings up to {upTo:F0} °C. This one {found}, and has {kept.Count}. Check the temperature's unit.");
        }

        var dry = kept.TakeWhile(reading => reading.Temperature < kept[0].Temperature + 2).Average(reading => reading.Mass);
        if (!(dry > 0 && kept[^1].Mass / dry is > 0 and < 0.999))
        {
            throw InputException.In(file, $"the mass goes from {dry:G4} to {kept[^1].Mass:G4}. The column must hold the mass that is left, not the mass lost.");
        }

        var bins = kept.Chunk((kept.Count + MostPoints - 1) / MostPoints);
        return new(Path.GetFileName(file), [.. bins.Select(bin => new Weighing(bin.Average(p => p.Time), bin.Average(p => p.Temperature), bin.Average(p => p.Mass) / dry))]);
    }

    /// <summary>The share of the dry mass that some kinetics leave at each point, along this run's own temperatures.</summary>
    public double[] Predict(TorrefactionKinetics kinetics)
    {
        var (left, conversion) = (new double[Points.Count], Conversion.None);
        for (var i = 0; i < left.Length; i++)
        {
            var (from, to) = (Points[Math.Max(0, i - 1)], Points[i]);
            conversion = kinetics.React(conversion, (from.Temperature + to.Temperature) / 2, to.Time - from.Time);
            left[i] = conversion.SolidYield;
        }

        return left;
    }

    /// <summary>Predicted less measured mass, from the temperature at which torrefaction begins.</summary>
    public double[] Errors(TorrefactionKinetics kinetics) =>
        [.. Predict(kinetics).Zip(Points).Where(pair => pair.Second.Temperature >= TorrefactionKinetics.LowestTemperature).Select(pair => pair.First - pair.Second.Mass)];
}
