using System.Runtime.InteropServices;
using System.Text.Json;
using PelletTwin.Engine.Press;
using PelletTwin.Input.Settings;
using PelletTwin.Physics.Press;

namespace PelletTwin.Storage.Press;

internal sealed record StoredPressResult(long Id, PressResult Result);

/// <summary>Travel in m and load in N.</summary>
internal readonly record struct CurvePoint(float Travel, float Load);

/// <summary>How many results a period has, and the joules and kilograms of those whose mass is known.</summary>
internal sealed record PressTotals(long Count, double Joules, double Kilograms);

/// <summary>Tests and strokes, the curves of the latest, and what the drift alarms remember.</summary>
internal static class PressTable
{
    public const int CurvesKept = 1000;

    private const int CurvePoints = 400;
    private const int RowsDeletedAtOnce = 50_000;
    private const string Select =
        "SELECT id, line, kind, time, name, peak_load_n, work_to_peak_j, compression_work_j, extrusion_work_j, mass_kg, peak_pressure_pa, density_kg_m3 FROM press_results";

    /// <summary>Stores a result under a new id, in place of any of the same time.</summary>
    public static long Add(Sql sql, PressResult result, LoadCurve curve)
    {
        var (line, kind) = (result.Line, result.Kind.ToKebabCase());
        var id = sql.Scalar(
            "REPLACE INTO press_results VALUES (NULL, ?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11) RETURNING id",
            line, kind, result.Time, result.Name, result.PeakLoad, result.WorkToPeak, result.CompressionWork, result.ExtrusionWork, result.Mass, result.PeakPressure, result.Density)!.Value;
        var rows = CurveFit.Thin([.. Enumerable.Range(0, curve.Count)], CurvePoints).Union([curve.PeakIndex]).Order();
        var points = rows.Select(row => new CurvePoint((float)curve.Travel[row], (float)curve.Load[row])).ToArray();
        sql.Execute("INSERT INTO press_curves VALUES (?1, ?2, ?3, ?4)", line, kind, id, MemoryMarshal.AsBytes(points.AsSpan()).ToArray());
        sql.Execute(
            "DELETE FROM press_curves WHERE line = ?1 AND kind = ?2 AND result <= (SELECT result FROM press_curves WHERE line = ?1 AND kind = ?2 ORDER BY result DESC LIMIT 1 OFFSET ?3)",
            line, kind, CurvesKept);
        return id;
    }

    public static bool Has(Sql sql, string line, PressKind kind, DateTimeOffset time) =>
        sql.Scalar("SELECT 1 FROM press_results WHERE line = ?1 AND kind = ?2 AND time = ?3", line, kind.ToKebabCase(), time) is not null;

    public static StoredPressResult? Find(Sql sql, string line, long id) => sql.Query($"{Select} WHERE id = ?1 AND line = ?2", Read, id, line).FirstOrDefault();

    public static List<StoredPressResult> After(Sql sql, long id, int most) => sql.Query($"{Select} WHERE id > ?1 ORDER BY id LIMIT ?2", Read, id, most);

    /// <summary>Newest first, of the period (from, to].</summary>
    public static List<StoredPressResult> Between(Sql sql, string line, PressKind kind, DateTimeOffset from, DateTimeOffset to, int most) =>
        sql.Query($"{Select} WHERE line = ?1 AND kind = ?2 AND time > ?3 AND time <= ?4 ORDER BY time DESC LIMIT ?5", Read, line, kind.ToKebabCase(), from, to, most);

    public static PressTotals Totals(Sql sql, string line, PressKind kind, DateTimeOffset from, DateTimeOffset to) => sql.Query(
        "SELECT count(*), total(iif(mass_kg IS NULL, 0, compression_work_j + ifnull(extrusion_work_j, 0))), total(mass_kg) FROM press_results WHERE line = ?1 AND kind = ?2 AND time > ?3 AND time <= ?4",
        row => new PressTotals(row.Long(0), row.Number(1), row.Number(2)),
        line, kind.ToKebabCase(), from, to)[0];

    /// <summary>Empty once it is no longer among the latest.</summary>
    public static CurvePoint[] Curve(Sql sql, StoredPressResult stored) => sql.Query(
        "SELECT points FROM press_curves WHERE line = ?1 AND kind = ?2 AND result = ?3",
        row => MemoryMarshal.Cast<byte, CurvePoint>(row.Blob(0)).ToArray(),
        stored.Result.Line, stored.Result.Kind.ToKebabCase(), stored.Id).FirstOrDefault([]);

    public static PressMemory Memory(Sql sql, PressDefinition press) =>
        sql.Query("SELECT json FROM press_memory WHERE line = ?1 AND kind = ?2", row => JsonSerializer.Deserialize<PressMemory>(row.Text(0)), press.Line.Id, press.Kind.ToKebabCase())
            .FirstOrDefault() ?? new PressMemory();

    public static void SaveMemory(Sql sql, PressDefinition press, string json) => sql.Execute("REPLACE INTO press_memory VALUES (?1, ?2, ?3)", press.Line.Id, press.Kind.ToKebabCase(), json);

    public static void DeleteBefore(Sql sql, string line, PressKind kind, DateTimeOffset time) => sql.Execute(
        "DELETE FROM press_results WHERE id IN (SELECT id FROM press_results WHERE line = ?1 AND kind = ?2 AND time < ?3 LIMIT ?4)", line, kind.ToKebabCase(), time, RowsDeletedAtOnce);

    private static StoredPressResult Read(Row row) => new(row.Long(0), new PressResult(row.Text(1), row.Member<PressKind>(2), row.Time(3), row.Text(4))
    {
        PeakLoad = row.Number(5),
        WorkToPeak = row.Number(6),
        CompressionWork = row.Number(7),
        ExtrusionWork = row.Number(8),
        Mass = row.Number(9),
        PeakPressure = row.Number(10),
        Density = row.Number(11),
    });
}
