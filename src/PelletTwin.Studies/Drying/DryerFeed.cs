using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Burners;
using PelletTwin.Physics.Properties;
using PelletTwin.Physics.RotaryDryer;

namespace PelletTwin.Studies.Drying;

/// <summary>The <c>feed</c> section of a dryer study.</summary>
/// <param name="DryRate">kg/s of dry matter.</param>
/// <param name="Moisture">As it arrives.</param>
/// <param name="Temperature">°C, or null when it is that of the outdoor air.</param>
internal sealed record DryerFeed(double DryRate, DryBasis Moisture, double? Temperature)
{
    private const double Fastest = 200;

    public static DryerFeed Read(Setting section)
    {
        var moisture = section.Required("moisture").Moisture();
        var dryRate = (section.Optional("rate"), section.Optional("dry-rate")) switch
        {
            ({ } wet, null) => wet.Positive(Dimensions.MassFlow, Fastest) * (1 - moisture.Fraction),
            (null, { } dry) => dry.Positive(Dimensions.MassFlow, Fastest),
            _ => throw section.Error("give either 'rate', for the wet feed, or 'dry-rate', for its dry matter."),
        };
        return new DryerFeed(dryRate, moisture.ToDryBasis(), section.Optional("temperature")?.Quantity(Dimensions.Temperature, -40, 95));
    }

    public SolidStream<double> In(AmbientAir outdoors) => new(DryRate, Moisture.Ratio, Temperature ?? outdoors.Temperature);

    /// <summary>Reads a moisture to dry this feed to.</summary>
    public DryBasis ReadTarget(Setting target) => target.Moisture().ToDryBasis() is var moisture && moisture.Ratio < Moisture.Ratio
        ? moisture
        : throw target.Error($"'{target.Text()}' is no drier than the feed, which is at {Moisture.ToWetBasis().Percent:F1} %wb.");
}
