using PelletTwin.Simulator.Plants;

namespace PelletTwin.Simulator.Parts;

/// <summary>Takes a sample about every two hours and reports it 25 to 60 minutes later. Now and then the first value's decimal point slips.</summary>
/// <param name="scenario">The run.</param>
/// <param name="errors">The standard error of each test.</param>
internal sealed class Laboratory(Scenario scenario, params double[] errors)
{
    private const double MistypedShare = 0.025;

    private readonly Noise noise = new(scenario.Seed, "laboratory");
    private DateTimeOffset nextSample = scenario.Start.AddMinutes(30);
    private LabSample? inOven;

    /// <summary>The result that is reported at this time, if any. No sample is taken unless the line is running.</summary>
    public LabSample? Step(DateTimeOffset time, bool isRunning, params ReadOnlySpan<double> trueValues)
    {
        if (time >= nextSample)
        {
            var sample = Take(time, trueValues);
            inOven = isRunning ? sample : null;
            nextSample = time.AddMinutes(Math.Round(noise.Between(100, 140)));
        }

        if (inOven is not { } ready || time < ready.Reported)
        {
            return null;
        }

        inOven = null;
        return ready;
    }

    private LabSample Take(DateTimeOffset time, ReadOnlySpan<double> trueValues)
    {
        double[] values = [.. trueValues.ToArray().Zip(errors, (value, error) => value + noise.Normal(error))];
        values[0] *= noise.Between(0, 1) < MistypedShare ? 10 : 1;
        return new LabSample(time, time.AddMinutes(Math.Round(noise.Between(25, 60))), values);
    }
}
