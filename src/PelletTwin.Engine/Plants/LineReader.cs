using System.Text.RegularExpressions;
using NodaTime;
using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Energy;
using PelletTwin.Engine.Inferentials;
using PelletTwin.Engine.Signals;
using PelletTwin.Engine.Twin;
using PelletTwin.Engine.Units;
using PelletTwin.Input;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Economics;
using PelletTwin.Physics.Motors;
using PelletTwin.Physics.Properties;

namespace PelletTwin.Engine.Plants;

/// <summary>Reads one item of a config's <c>lines</c>.</summary>
internal sealed partial class LineReader(TimeSpan step, DateTimeZone zone, Substances substances, Prices prices)
{
    private static readonly WetBasis TypicalPelletMoisture = WetBasis.FromPercent(7);

    public static IReadOnlyList<IUnitType> UnitTypes { get; } = Catalog.Of<IUnitType>();

    public LineDefinition Read(Setting line)
    {
        var id = line.Required("id");
        if (!ValidId().IsMatch(id.Text()))
        {
            throw id.Error($"'{id.Text()}' goes into addresses and file names, so it may hold only letters, digits, '-' and '_', at most 64.");
        }

        var (section, type) = FindUnit(line);
        var usual = type?.UsualMaterial ?? Material.Sawdust;
        var material = line.Optional("material")?.Choice(substances.Materials.Append(usual).DistinctBy(each => each.Name), each => each.Name) ?? usual;
        var burner = line.Optional("burner") is { } given ? substances.ReadBurner(given) : null;
        var signals = new SignalList(line.Optional("signals"), [.. SignalKinds.Common, .. type?.Signals ?? []]);
        List<InferentialDefinition> inferentials = [];
        foreach (var item in line.Optional("inferentials")?.Items() ?? [])
        {
            inferentials.Add(InferentialDefinition.Read(item, signals.Find, [.. EstimateColumns.Common.Concat(inferentials.SelectMany(other => other.Columns)).Select(column => column.Name)]));
        }

        var all = signals.Complete(line);
        var unit = type?.Read(section!, new UnitContext(line, section!, material, burner, all));
        if (all.IndexOf(SignalKinds.FuelFlow) is { } fuel)
        {
            FuelMeter.WattsPerUnit(all[fuel], burner);
        }

        List<EstimateColumn> columns =
        [
            .. EstimateColumns.Common.Union(unit?.Qualities.SelectMany(quality => quality.Columns.All()) ?? []),
            .. unit?.Readings.Select(reading => reading.Column) ?? [], .. inferentials.SelectMany(inferential => inferential.Columns),
        ];
        var (mill, press) = (line.Optional("mill"), line.Optional("press"));
        return new LineDefinition
        {
            Id = id.Text(),
            Section = line,
            Step = step,
            TimeZone = zone,
            Material = material,
            Burner = burner,
            Unit = unit,
            UnitType = type?.Name,
            UnitIdentity = $"{step} {material} {burner} {string.Join(' ', section?.AskedKeys.Where(key => key is { Key: not "limits", Value: not null }).Select(key => $"{key.Key}={key.Value!.Node}") ?? [])}",
            Mill = new MillDefinition(ReadMotor(mill, all, SignalKinds.MillCurrent), mill?.Optional("screen")?.Quantity(Dimensions.Length, 2e-4, 0.05)),
            PressMotor = ReadMotor(press, all, SignalKinds.PressCurrent),
            PelletMoisture = press?.Optional("pellet-moisture")?.Moisture() ?? TypicalPelletMoisture,
            FuelPrice = burner is not null && prices.Of(burner.Fuel) is { } perKg ? new FuelPrice(perKg / burner.Fuel.LowerHeatingValue, prices.Currency) : null,
            Signals = all,
            Inferentials = inferentials,
            Qualities = QualityReader.Read(line, unit, inferentials, all),
            Columns = columns.CountBy(column => column.Name).FirstOrDefault(count => count.Value > 1).Key is { } clash
                ? throw line.Required("inferentials").Error($"the line already has a column '{clash}'. Choose another id.")
                : columns,
            AlarmTuning = ReadAlarms(line.Optional("alarms"), [.. AlarmKinds.Common, .. type?.Alarms ?? []]),
        };
    }

    private static (Setting? Section, IUnitType? Type) FindUnit(Setting line) =>
        UnitTypes.Select(type => type.Section).Distinct().Select(key => (Key: key, Section: line.Optional(key))).Where(unit => unit.Section is not null).ToList() switch
        {
            [] => (null, null),
            [var (key, section)] => (section, section!.Required("type").Choice(UnitTypes.Where(type => type.Section == key), type => type.Name)),
            [var first, var second, ..] => throw second.Section!.Error($"this line already has a {first.Key}. Give the {second.Key} a line of its own."),
        };

    private static Motor? ReadMotor(Setting? section, IReadOnlyList<SignalDefinition> signals, SignalKind current)
    {
        if (section is not null && (section.Optional("voltage") ?? section.Optional("power-factor")) is not null)
        {
            return new Motor(section.Required("voltage").Quantity(Dimensions.Voltage, 100, 20_000), section.Required("power-factor").Share(min: 0.2));
        }

        return signals.IndexOf(current) is { } index
            ? throw signals[index].Section!.Error($"to turn this current into power, give the motor's 'voltage' and 'power-factor' under '{current.Name.Split('.')[0]}'.")
            : null;
    }

    private static Dictionary<string, AlarmTuning> ReadAlarms(Setting? section, IReadOnlyList<AlarmKind> kinds) => kinds
        .DistinctBy(kind => kind.Name)
        .Select(kind => (kind.Name, Given: section?.Optional(kind.Name)))
        .Where(alarm => alarm.Given is not null)
        .ToDictionary(alarm => alarm.Name, alarm => new AlarmTuning(
            alarm.Given!.Optional("enabled")?.Flag() ?? true,
            alarm.Given.Optional("delay")?.Duration(),
            alarm.Given.Optional("clear-delay")?.Duration(),
            alarm.Given.Optional("priority")?.Choice<AlarmPriority>()));

    [GeneratedRegex(@"^[\p{L}0-9_-]{1,64}\z")]
    private static partial Regex ValidId();
}
