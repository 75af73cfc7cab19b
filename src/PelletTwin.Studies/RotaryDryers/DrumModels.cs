using PelletTwin.Physics.RotaryDryer;
using PelletTwin.Physics.TriplePass;

namespace PelletTwin.Studies.RotaryDryers;

/// <summary>A steady state with the solids mixed, and each fraction's own if the drum tells them apart.</summary>
internal sealed record DrumResult(SteadyDrum Drum, IReadOnlyList<SteadyFraction> Fractions);

/// <summary>What a study needs of a rotary dryer.</summary>
internal interface IDrumModel
{
    /// <summary>The drum whose shell meets the air, with the model's factors.</summary>
    RotaryDrum Shell { get; }

    /// <summary>m² open to the gas in each pass.</summary>
    IReadOnlyList<double> CrossSections { get; }

    DrumResult Solve(GasStream<double> gas, SolidStream<double> feed, double drumSpeed, double airTemperature, double dryingFactor);
}

internal sealed record SinglePassModel(RotaryDrum Shell) : IDrumModel
{
    public IReadOnlyList<double> CrossSections => [Shell.CrossSection];

    public DrumResult Solve(GasStream<double> gas, SolidStream<double> feed, double drumSpeed, double airTemperature, double dryingFactor) =>
        new(SteadyDrum.AtSpeed(Shell with { RateFactor = Shell.RateFactor * dryingFactor }, gas, feed, drumSpeed, airTemperature), []);
}

internal sealed record TriplePassModel(TriplePassDrum Drum) : IDrumModel
{
    public RotaryDrum Shell => Drum.Outer;

    public IReadOnlyList<double> CrossSections => [.. Enumerable.Range(0, TriplePassDrum.Passes).Select(Drum.CrossSection)];

    public DrumResult Solve(GasStream<double> gas, SolidStream<double> feed, double drumSpeed, double airTemperature, double dryingFactor)
    {
        var steady = SteadyTriplePass.Solve(Drum with { Outer = Shell with { RateFactor = Shell.RateFactor * dryingFactor } }, gas, feed, drumSpeed, airTemperature);
        return new(steady.Drum, steady.Fractions);
    }
}
