using PelletTwin.Engine.Twin;
using PelletTwin.Physics.Numerics;
using PelletTwin.Physics.RotaryDryer;

namespace PelletTwin.Engine.Units.DirectFired;

/// <summary>The inside of a direct-fired drum. <see cref="DrumModel"/> adds the burner, the probes and the unknowns.</summary>
internal interface IDrumCore
{
    IReadOnlyList<UnitState> States { get; }

    /// <summary>A rough state for a feed and a residence time in s.</summary>
    void Fill(Span<double> state, SolidStream<double> feed, double residenceTime, double shellTemperature);

    DrumOutlet<T> Step<T>(Span<T> state, in DrumInlet<T> inlet, double seconds)
        where T : struct, IReal<T>;

    /// <summary>It may change <paramref name="state"/>, which is a copy.</summary>
    IReadOnlyList<ProfileCurve> Profile(Span<Scalar> state, in DrumInlet<Scalar> inlet);
}

/// <summary>One design of drum, by its size.</summary>
internal interface IDrumDesign
{
    /// <summary>m, of the outer shell.</summary>
    double Diameter { get; }

    /// <summary>kg/s of gas that such a drum would take, for when the config gives none.</summary>
    double TypicalGasFlow { get; }

    /// <summary>Those that <see cref="Build"/> reads.</summary>
    IReadOnlyList<ModelParameter> Parameters { get; }

    /// <summary>s, at a drum speed in revolutions per second, and a gas flow in kg/s at its mean temperature in °C.</summary>
    double ResidenceTime(double drumSpeed, double gasFlow, double gasTemperature);

    /// <summary><paramref name="typicalHoldup"/> is the kg of dry solids that the whole drum usually holds.</summary>
    IDrumCore Build(ParameterValues values, double typicalHoldup);
}
