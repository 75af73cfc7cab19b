using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Twin;
using PelletTwin.Engine.Units.Beds;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Torrefaction;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Torrefaction.Chemistry;
using PelletTwin.Physics.Torrefaction.Reactor;
using static System.FormattableString;

namespace PelletTwin.Engine.Units.Torrefaction;

internal sealed class MovingBedUnit : BedUnit
{
    private const int Cells = 14;
    private const double UsualRange = 30;

    private readonly MovingBed bed;
    private readonly ModelParameter gasFlow = new("gas-flow", "Gas flow against its signal", 1, 0.3, 3, 0.1);
    private readonly ModelParameter holdup = new("holdup", "Wood in the reactor against the config", 1, 0.3, 3, 0.2);
    private readonly ModelParameter film;

    public MovingBedUnit(Setting section, UnitContext context)
        : base(context, MovingBedType.FeedRate, MovingBedType.FeedMoisture)
    {
        var wood = ReactorSettings.Wood(section, ChipSettings.Permeable(context.Line, context.Material));
        bed = ReactorSettings.Bed(section, wood, ReactorSettings.Length(section.Required("length"))) with { Direction = ReactorSettings.Direction(section), Cells = Cells, ShellsPerChip = 1 };
        if (bed.Holdup * (1 + FeedMoisture.Ratio) / FeedRate is < 120 or > 6 * 3600)
        {
            throw Design.Required("feed-rate").Error(Invariant($"this reactor holds {bed.Holdup:G3} kg of dry wood, and the feed must take 2 minutes to 6 hours to replace that."));
        }

        film = new("film-coefficient", "Heat transfer between gas and chip", bed.FilmCoefficient, 5, 2000, 0.8, "W/m2K");
        var temperature = Design.Required("gas-temperature").Quantity(Dimensions.Temperature, TorrefactionKinetics.LowestTemperature, 500);
        GasTemperature = AddInput(context.Require(MovingBedType.GasTemperature), temperature);
        GasFlow = AddInput(context.Find(MovingBedType.GasFlow), Design.Required("gas-flow").Quantity(Dimensions.MassFlow, 0.005, 200));
        AddLever(GasTemperature, "gas-temperature", Dimensions.Temperature, temperature - UsualRange, temperature + UsualRange);

        double? AtDesign(string key) => Design.Optional(key)?.Quantity(Dimensions.Temperature, 40, 500);
        var (product, hottest) = (context.Find(MovingBedType.ProductTemperature), section.Optional("hottest-chip")?.Quantity(Dimensions.Temperature, 200, 400) ?? TorrefactionKinetics.HighestTemperature);
        AddProbe(product, MovingBedModel.ProductTemperature, 2, AtDesign("product-temperature"));
        AddProbe(context.Find(MovingBedType.OutletTemperature), MovingBedModel.OutletTemperature, 2, AtDesign("outlet-temperature"));
        AddLimit(new(MovingBedType.Overtemperature, "", hottest, value => Invariant(
            $"The wood is at {value:F0} °C, above the limit of {hottest:F0} °C, and may run away. Lower the gas temperature, keep the gas flowing, and check for air leaks."))
        { Signal = product, Output = MovingBedModel.HottestChip });
        FitRate(Qualities[0], "reactivity", "Reaction rate against the kinetics");
    }

    /// <summary>Places among the inputs.</summary>
    public int GasTemperature { get; }

    public int GasFlow { get; }

    public override string Label => "Reactor";

    public override IReadOnlyList<UnitQuality> Qualities { get; } =
    [
        new("reactor.solid-yield", "Solid yield", Dimensions.Share, Dimensions.Share.Usual, MovingBedModel.SolidYield, 0.3, 1, 0.02, 0.003, QualityColumns.Named("solid_yield", "pct", "Solid yield", "%")),
        new("reactor.heating-value", "Heating value", Dimensions.SpecificEnergy, Dimensions.SpecificEnergy.Usual, MovingBedModel.HeatingValue, 12e6, 35e6, 0.4e6, 0.06e6,
            QualityColumns.Named("heating_value", "mj_per_kg", "Heating value", "MJ/kg")),
    ];

    public override IReadOnlyList<UnitReading> Readings { get; } =
    [
        new(new EstimateColumn("energy_yield_pct", "Energy yield by the model", "%", 2), MovingBedModel.EnergyYield, Dimensions.Share.Usual),
        new(new EstimateColumn("hottest_chip_c", "Hottest chip", "degC", 1), MovingBedModel.HottestChip, Dimensions.Temperature.Usual),
    ];

    protected override IEnumerable<ModelParameter> OwnParameters => [gasFlow, holdup, film];

    public override bool? IsHeated(Frame frame) => IsAbove(frame, GasTemperature, TorrefactionKinetics.LowestTemperature - UsualRange);

    protected override BedModel Create(ParameterValues values, double rateFactor) =>
        new MovingBedModel(this, values, bed with { Length = values[holdup] * bed.Length, FilmCoefficient = values[film] }, rateFactor, values[gasFlow]);
}
