using PelletTwin.Adapters.LoadFiles;
using PelletTwin.Adapters.Press;
using PelletTwin.Adapters.Tables;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Press;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using PelletTwin.Physics.Press;

namespace PelletTwin.Service.Press;

/// <summary>The keys that <c>press.tests</c> and <c>press.strokes</c> share.</summary>
internal static class PressSettings
{
    public static PressDefinition Read(LineDefinition line, PressKind kind, Setting section)
    {
        var setup = new PressSetup
        {
            DieDiameter = section.Optional("die-diameter")?.Quantity(Dimensions.Length, 5e-4, 1),
            SampleMass = section.Optional("mass")?.Quantity(Dimensions.Mass, 1e-6, 1000),
            FillHeight = section.Optional("fill-height")?.Quantity(Dimensions.Length, 1e-4, 5),
            FrameCompliance = section.Optional("frame-compliance")?.Quantity(Dimensions.Compliance, 0, 1e-3) ?? 0,
        };
        if (setup.BulkDensity > PressSetup.CellWallDensity)
        {
            throw section.Error(FormattableString.Invariant(
                $"this mass in this die is {setup.BulkDensity:0} kg/m3 before it is pressed, which is denser than solid wood. Check the units of 'mass', 'die-diameter' and 'fill-height'."));
        }

        var density = section.Optional("density");
        return density is not null && setup.BulkDensity is null
            ? throw density.Error("density needs 'die-diameter', 'mass' and 'fill-height'.")
            : new PressDefinition(line, kind, setup, Limits(density, value => value.Positive(Dimensions.Density, 3000)), Limits(section.Optional("friction-share"), value => value.Share(0.001)));
    }

    /// <summary>m² on which a pressure reading acts: the cylinder's bore, or else the die.</summary>
    public static double? RamArea(Setting section, PressSetup setup) =>
        new PressSetup { DieDiameter = section.Optional("ram-diameter")?.Quantity(Dimensions.Length, 1e-3, 2) ?? setup.DieDiameter }.DieArea;

    private static DriftLimits Limits(Setting? section, Func<Setting, double> read) =>
        new(section?.Optional("target") is { } target ? read(target) : null, section?.Optional("tolerance") is { } tolerance ? read(tolerance) : null);
}

/// <summary>A line's <c>press.tests</c>: the folder into which a testing machine exports.</summary>
internal sealed record FolderSettings(PressDefinition Press, string Folder, string Pattern, TimeSpan Settle, LoadFileOptions Options)
{
    public static FolderSettings Read(LineDefinition line, Setting section)
    {
        var (press, files) = (PressSettings.Read(line, PressKind.Test, section), section.Optional("files"));
        return new FolderSettings(
            press,
            section.Required("folder").FilePath(),
            files?.Text().IndexOfAny(['/', '\\', '\0']) >= 0 ? throw files.Error("give a pattern for file names, such as \"*.csv\", without a folder.") : files?.Text() ?? "*",
            section.Optional("settle")?.Duration(TimeSpan.FromSeconds(1), TimeSpan.FromHours(1)) ?? TimeSpan.FromSeconds(5),
            new LoadFileOptions
            {
                Table = TableSettings.Read(section),
                Load = section.Optional("load")?.Text(),
                Displacement = section.Optional("displacement")?.Text(),
                Time = section.Optional("time")?.Text(),
                LoadUnit = UnitIn(section.Optional("load-unit"), Dimensions.Force, Dimensions.Pressure),
                DisplacementUnit = UnitIn(section.Optional("displacement-unit"), Dimensions.Length),
                RamArea = PressSettings.RamArea(section, press.Setup),
            });
    }

    public ExportFolder Open(TimeProvider clock) => new(Folder, Pattern, Settle, clock);

    private static string? UnitIn(Setting? setting, params Dimension[] dimensions) => setting?.FindUnit(setting.Text(), dimensions).Unit.Symbol;
}
