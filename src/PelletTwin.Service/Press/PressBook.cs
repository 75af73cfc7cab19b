using System.ComponentModel;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Press;
using PelletTwin.Input.Settings;
using PelletTwin.Service.Access;
using PelletTwin.Service.Api;
using PelletTwin.Service.Live;
using PelletTwin.Storage;
using PelletTwin.Storage.Press;

namespace PelletTwin.Service.Press;

[Description("One test or stroke. Density is that in the die at the end of compression, and the friction share is the part of the work that pushed the compact out.")]
internal sealed record PressRecord(
    long Id, DateTimeOffset Time, string Specimen, double? PeakLoadN, double? WorkToPeakJ, double? CompressionWorkJ, double? ExtrusionWorkJ,
    double? PeakPressureMpa, double? DensityKgM3, double? FrictionSharePct, double? EnergyMjPerT)
{
    public static PressRecord Of(StoredPressResult stored)
    {
        var result = stored.Result;
        return new PressRecord(
            stored.Id, result.Time, result.Name, result.PeakLoad.OrNull(), result.WorkToPeak.OrNull(), result.CompressionWork.OrNull(), result.ExtrusionWork.OrNull(),
            (result.PeakPressure / 1e6).OrNull(), result.Density.OrNull(), (100 * result.FrictionShare).OrNull(), (result.Work / result.Mass / 1000).OrNull());
    }
}

[Description("The median of the latest results, beside what is normal.")]
internal sealed record PressDriftStatus(double Present, double Normal, double Tolerance);

[Description("A testing machine or a press. The count, mass and energy are of the last 24 hours. A drift is null until what is normal has been learned.")]
internal sealed record PressStatus(PressKind Kind, long Count, double? MassKg, double? EnergyMjPerT, PressDriftStatus? DensityKgM3, PressDriftStatus? FrictionSharePct, PressRecord? Latest);

internal sealed record PressCurve(IReadOnlyList<double> TravelMm, IReadOnlyList<double> LoadN);

/// <summary>The plant's presses, and what the screen and the API ask of them.</summary>
internal sealed class PressBook(IEnumerable<PressDefinition> definitions, LivePlant plant, Database database)
{
    public const int MostListed = 100_000;
    private readonly List<LivePress> presses = [.. definitions.Select(definition => new LivePress(definition, database))];

    public LivePress Of(PressDefinition definition) => Find(definition.Line, definition.Kind);

    /// <summary>A production press comes before a testing machine.</summary>
    public IReadOnlyList<LivePress> On(LineDefinition line) => [.. presses.Where(press => press.Definition.Line.Id == line.Id).OrderByDescending(press => press.Definition.Kind)];

    /// <summary>Without a kind, the line's first.</summary>
    public LivePress Find(LineDefinition line, string? kind) => On(line).FirstOrDefault(press => kind is null || press.Definition.Kind.ToKebabCase() == kind)
        ?? throw RefusalException.NotFound(On(line) is { Count: > 0 } known
            ? $"{line.Id} has no press of the kind '{kind}'. Choose from: {string.Join(", ", known.Select(press => press.Definition.Kind.ToKebabCase()))}."
            : $"{line.Id} has neither 'press.tests' nor 'press.strokes' in the config.");

    public PressStatus Status(LivePress press)
    {
        static PressDriftStatus? Scaled(DriftReading? seen, double factor) => seen is null ? null : new(factor * seen.Present, factor * seen.Normal, factor * seen.Tolerance);
        var (definition, now) = (press.Definition, plant.Clock.GetUtcNow());
        var day = database.Read(sql => PressTable.Totals(sql, definition.Line.Id, definition.Kind, now.AddDays(-1), now.AddDays(1)));
        return new PressStatus(
            definition.Kind, day.Count, day.Kilograms > 0 ? day.Kilograms : null, (day.Joules / day.Kilograms / 1000).OrNull(),
            Scaled(press.Density, 1), Scaled(press.FrictionShare, 100), Latest(press, 1) is [var latest] ? latest : null);
    }

    /// <summary>Newest first.</summary>
    public IReadOnlyList<PressRecord> List(LivePress press, DateTimeOffset from, DateTimeOffset to, int most) =>
        database.Read(sql => PressTable.Between(sql, press.Definition.Line.Id, press.Definition.Kind, from, to, most.Within("limit", 1, MostListed))).ConvertAll(PressRecord.Of);

    public IReadOnlyList<PressRecord> Latest(LivePress press, int most) => List(press, DateTimeOffset.UnixEpoch.AddSeconds(-1), plant.Clock.GetUtcNow().AddDays(1), most);

    public PressCurve Curve(LineDefinition line, long id) => database.Read(sql => PressTable.Find(sql, line.Id, id) is { } stored ? PressTable.Curve(sql, stored) : null) switch
    {
        null => throw RefusalException.NotFound($"{line.Id} has no test or stroke {id}."),
        [] => throw RefusalException.NotFound($"Only the curves of the last {PressTable.CurvesKept} tests and strokes are kept."),
        var points => new PressCurve([.. points.Select(point => Math.Round(1000.0 * point.Travel, 4))], [.. points.Select(point => Math.Round(point.Load, 3))]),
    };

    public Task RelearnAsync(LivePress press, Caller caller, CancellationToken cancellation)
    {
        caller.Require(Role.Engineer, "change what is normal for a press");
        return plant.SubmitAsync(batch => press.Relearn(batch, caller.Name), cancellation);
    }

    private LivePress Find(LineDefinition line, PressKind kind) => Find(line, kind.ToKebabCase());
}
